' A function of three ratings fills whole sheets, and asking Python would be most of its time. So it
' looks up three cells that hold ratings, or are all blank, in a table of Python's answers. All else
' goes the usual way: a typed value, as it has no Count, and an error, whose Value is 0.
' Each operation counts here, and so does their number, since Basic reschedules at every 16th. After
' any change, run benchmarks/calc.py.
Global relxl{name} As Variant
Function {name}(ParamArray given())
    EnableReschedule False
    Dim x, y, z
    On Error GoTo Unusual
    If IsEmpty(relxl{name}) Then relxl{name} = RelxlAnswers("{name}")
    If UBound(given) <> 2 Then GoTo Unusual
    If given(0).Count * given(1).Count * given(2).Count <> 1 Then GoTo Unusual
    x = given(0).Value : y = given(1).Value : z = given(2).Value
    If VarType(x) * VarType(y) * VarType(z) = 125 Then  ' three numbers, each of type 5
        If (x And 15) <> x Or (y And 15) <> y Or (z And 15) <> z Then GoTo Unusual
        x = relxl{name}(x, y, z)
    ElseIf IsEmpty(x) And IsEmpty(y) And IsEmpty(z) Then
        x = relxl{name}(RELXL_UNRATED, 0, 0)
    Else
        GoTo Unusual
    End If
    If IsEmpty(x) Then GoTo Unusual
    {name} = x
    EnableReschedule True
    Exit Function
Unusual:
    {name} = RelxlCall("{name}", given)
End Function
