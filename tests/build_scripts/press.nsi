; Waits until a window offers the button /AWAIT=ID, then presses that window's button /PRESS=ID, if one is given.
Target amd64-unicode
RequestExecutionLevel user
SilentInstall silent
OutFile "${OUTPUT}"
!include FileFunc.nsh
!include LogicLib.nsh
!include WinMessages.nsh

Section
  ${GetOptions} $CMDLINE "/AWAIT=" $0
  ${GetOptions} $CMDLINE "/PRESS=" $1
  StrCpy $2 0
  ${Do}
    Sleep 50
    FindWindow $2 "#32770" "" 0 $2
    GetDlgItem $3 $2 $0
    System::Call "user32::IsWindowEnabled(p r2) i .R0"
    System::Call "user32::IsWindowEnabled(p r3) i .R1"
    System::Call "user32::IsWindowVisible(p r3) i .R2"
  ${LoopUntil} "$R0$R1$R2" == "111"
  ${If} $1 != ""
    ; Sent, not posted, so that the next search cannot find the button before it has acted.
    SendMessage $2 ${WM_COMMAND} $1 0
  ${EndIf}
SectionEnd
