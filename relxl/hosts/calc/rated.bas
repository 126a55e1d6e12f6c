' A function of three ratings fills whole sheets, so Python gives all its answers at once, and they
' are looked up: each rating is a digit to the base 11, and a blank is 0. A Range's Value is quick,
' but 0 for an error and reworded for text, so all but plain ratings and blanks goes to RelxlCall.
Global relxl{name} As Variant
Function {name}(ParamArray given())
    Dim rating, place, i
    EnableReschedule False
    On Error GoTo Unusual
    If UBound(given) <> 2 Then GoTo Unusual
    For i = 0 To 2  ' not For Each, which writes a typed value into the cell of the Range before it
        If VarType(given(i)) = RELXL_RANGE Then
            If given(i).Count <> 1 Then GoTo Unusual
            rating = given(i).Value
        Else
            rating = given(i)
        End If
        If VarType(rating) = RELXL_NUMBER Then
            If rating < 1 Or rating > 10 Then GoTo Unusual
            If rating \ 1 <> rating Then GoTo Unusual
        ElseIf Not IsEmpty(rating) Then
            GoTo Unusual
        End If
        place = place * 11 + rating
    Next
    If IsEmpty(relxl{name}) Then
        relxl{name} = RelxlScript("rated", Array("{name}"))
        If IsEmpty(relxl{name}) Then GoTo Unusual
    End If
    {name} = relxl{name}(place)
    EnableReschedule True
    Exit Function
Unusual:
    {name} = RelxlCall("{name}", given)
End Function
