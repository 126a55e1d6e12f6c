' With this option a reference arrives as a Range. Without it, Calc would copy all the cells of a
' whole column, and would not call the function at all where one of them holds an error.
Option VBASupport 1
Option Explicit

Private Const RELXL_LONG = 65000
Private Const RELXL_WIDE = 1000
Private Const RELXL_MOST_CELLS = 5000000
Private Const RELXL_UNRATED = 16

Global relxlBridge As Variant
Global relxlLastTrouble As String

' Runs as any document opens, so it keeps quiet where LibreOffice's own Python fails.
Sub RelxlOpened(Optional opening As Variant)
    On Error GoTo Done
    If Not opening.Source.supportsService("com.sun.star.sheet.SpreadsheetDocument") Then Exit Sub
    If Not (LCase(opening.Source.URL) Like "*.xl??") Then Exit Sub
    RelxlTell RelxlScript("opened", Array(opening.Source))
Done:
End Sub

' Every entry of the relxl menu.
Sub RelxlPress(command As String)
    Dim document As Variant, reply As Variant
    On Error GoTo Failed
    document = StarDesktop.CurrentComponent
    If IsEmpty(relxlBridge) Then relxlBridge = RelxlScript("connect", Array())
    reply = RelxlScript("press", Array(document, command))
    If reply(1) <> "" Then RelxlSay reply(1), IIf(reply(0) = "warn", 48, 64)
    Exit Sub
Failed:
    RelxlSay RelxlFailure("relxl failed: " & Err.Description), 48
End Sub

' Evaluate a function in relxl. Without an answer the cell shows #VALUE!, and one message says why.
' arguments.py describes the forms of the arguments. References are read here and not in Python, as
' reading computes the formulas among them, which can nest hundreds of calls deep; and Basic
' gives a wrong result for a UNO method that is called again before it has returned.
' Left to reschedule, Basic serves the window's events in every call, at the cost of a whole call.
Private Function RelxlCall(functionName As String, given As Variant) As Variant
    Dim arguments As Variant, area As Variant, cell As Variant, result As Variant, i As Long
    EnableReschedule False
    On Error GoTo Failed
    If IsEmpty(relxlBridge) Then relxlBridge = RelxlScript("connect", Array())
    If UBound(given) < 0 Then arguments = Array() Else arguments = DimArray(UBound(given))
    For i = 0 To UBound(given)
        If IsArray(given(i)) Or Not IsObject(given(i)) Then
            arguments(i) = given(i)
        Else
            area = given(i).CellRange
            cell = Empty
            If InStr(area.AbsoluteName, ":") = 0 Then cell = area.getDataArray()(0)(0)
            If IsEmpty(cell) Then
                arguments(i) = RelxlReference(area)
            ElseIf VarType(cell) = V_STRING Then
                arguments(i) = cell
            ElseIf cell = 0 Then
                arguments(i) = Array(Array(0))
            Else
                arguments(i) = cell
            End If
        End If
    Next
    result = relxlBridge.callFunction(functionName, arguments)
    If IsArray(result) Then
        RelxlCall = RelxlGrid(result)
    ElseIf IsEmpty(result) Then
        RelxlCall = RelxlNoAnswer(RelxlScript("trouble", Array()))
    Else
        RelxlCall = result
    End If
    EnableReschedule True
    Exit Function
Failed:
    RelxlCall = RelxlNoAnswer( _
        RelxlFailure("Calc cannot pass a formula to relxl: " & Err.Description))
    EnableReschedule True
End Function

' The table of a function of ratings; or Empty, and then RelxlCall fails too and tells why.
Private Function RelxlAnswers(functionName As String) As Variant
    Dim listed As Variant, answers(RELXL_UNRATED, 15, 15) As Variant, i As Long
    listed = RelxlScript("rated", Array(functionName))
    If IsEmpty(listed) Then Exit Function
    For i = 0 To 999
        answers(i \ 100 + 1, (i \ 10) Mod 10 + 1, i Mod 10 + 1) = listed(i)(0)
    Next
    answers(RELXL_UNRATED, 0, 0) = listed(1000)(0)
    RelxlAnswers = answers
End Function

' Whole columns and rows are read only as far as the sheet is used. Two cells stay, to be a range.
Private Function RelxlReference(ByVal area As Variant) As Variant
    Dim at As Variant, cursor As Variant, used As Variant
    Dim wholeHeight As Long, height As Double, breadth As Double
    at = area.RangeAddress
    wholeHeight = at.EndRow - at.StartRow + 1
    height = wholeHeight
    breadth = at.EndColumn - at.StartColumn + 1
    If height * breadth > RELXL_LONG Then
        cursor = area.Spreadsheet.createCursor()
        cursor.gotoEndOfUsedArea(False)
        used = cursor.RangeAddress
        If height > RELXL_LONG Then height = RelxlWithin(used.EndRow - at.StartRow + 1, height)
        If breadth > RELXL_WIDE Then
            breadth = RelxlWithin(used.EndColumn - at.StartColumn + 1, breadth)
        End If
        If height * breadth > RELXL_MOST_CELLS Then
            Err.Raise 1000, , "a range has more than 5,000,000 cells; select only the data."
        End If
        area = area.getCellRangeByPosition(0, 0, CLng(breadth) - 1, CLng(height) - 1)
    End If
    RelxlReference = Array(area.getDataArray(), area, wholeHeight)
End Function

Private Function RelxlWithin(ByVal used As Double, ByVal whole As Double) As Double
    RelxlWithin = IIf(used < 2, 2, IIf(used < whole, used, whole))
End Function

' Rows of cells as the array of two dimensions that Calc takes.
Private Function RelxlGrid(rows As Variant) As Variant
    Dim row As Variant, r As Long, c As Long, lastColumn As Long
    lastColumn = UBound(rows(0))
    Dim grid(UBound(rows), lastColumn) As Variant
    For r = 0 To UBound(rows)
        row = rows(r)
        For c = 0 To lastColumn
            grid(r, c) = row(c)
        Next
    Next
    RelxlGrid = grid
End Function

' Basic cannot make an error value, but Calc shows #VALUE! for an array of three dimensions.
Private Function RelxlNoAnswer(trouble As String) As Variant
    Dim noValue(0, 0, 0) As Variant
    RelxlTell trouble
    RelxlNoAnswer = noValue
End Function

' Show a message once, when Calc has finished calculating.
Private Sub RelxlTell(trouble As String)
    Dim listener As Variant
    If trouble <> "" And trouble <> relxlLastTrouble Then
        relxlLastTrouble = trouble
        listener = CreateUnoListener("RelxlTrouble_", "com.sun.star.awt.XCallback")
        CreateUnoService("com.sun.star.awt.AsyncCallback").addCallback(listener, trouble)
    End If
End Sub

Private Sub RelxlTrouble_notify(trouble As Variant)
    RelxlSay trouble, 48
End Sub

Private Sub RelxlSay(ByVal message As String, ByVal icon As Integer)
    MsgBox message, icon, "relxl"
End Sub

' The message for an error, unless its cause is that Python was never reached.
Private Function RelxlFailure(message As String) As String
    RelxlFailure = IIf(Not IsEmpty(relxlBridge), message, _
        "LibreOffice cannot run Python macros. On Linux, install the package " & _
        "libreoffice-script-provider-python, and start Calc from the desktop's menu or from a " & _
        "terminal in which no Python environment is active. Elsewhere, repair the LibreOffice " & _
        "installation. Then {advice}")
End Function

Private Function RelxlScript(routine As String, arguments As Variant) As Variant
    Dim factory As Variant, script As Variant
    factory = GetDefaultContext().getValueByName( _
        "/singletons/com.sun.star.script.provider.theMasterScriptProviderFactory")
    script = factory.createScriptProvider("").getScript( _
        "vnd.sun.star.script:relxl|macros.py$" & routine & "?language=Python&location=user")
    RelxlScript = script.invoke(arguments, Array(), Array())
End Function
