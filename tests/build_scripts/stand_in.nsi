; Stands in for Footwall's programs, and for whatever else holds a file or a folder open.
; With no arguments it ends at once. With /SIGNAL=FILE it makes that file, and runs until the file is gone.
Target amd64-unicode
RequestExecutionLevel user
SilentInstall silent
OutFile "${OUTPUT}"
!include FileFunc.nsh
!include LogicLib.nsh

Section
  ${GetOptions} $CMDLINE "/SIGNAL=" $0
  ${GetOptions} $CMDLINE "/HOLD=" $1
  ${If} $0 != ""
    ${If} ${FileExists} "$1\*.*"
    ${AndIf} $1 != ""
      SetOutPath $1
    ${ElseIf} $1 != ""
      FileOpen $2 $1 r
    ${EndIf}
    FileOpen $3 $0 w
    FileClose $3
    ${DoWhile} ${FileExists} $0
      Sleep 50
    ${Loop}
  ${EndIf}
SectionEnd
