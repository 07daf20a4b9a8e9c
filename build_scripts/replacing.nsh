; Replaces or removes the installed program, wholly or not at all.
;
; The new version is unpacked into NEW. The installed entries are then moved to OLD, and the new ones into their
; place. For as long as OLD exists, those moves can be undone, even by a later run. Only the entries named here are
; ever touched, since a user may have saved projects in the folder.
!include FileFunc.nsh
!include LogicLib.nsh

!define WORK "$INSTDIR\~setup"
!define NEW "${WORK}\new"
!define OLD "${WORK}\old"
; While this folder exists, OLD is complete, and any entry in the program's folder is a new one.
!define ARRIVING "${WORK}\arriving"
!define ERROR_SHARING_VIOLATION 32
!define ERROR_ALREADY_EXISTS 183

; The path that has stopped the present attempt, if any has.
Var Obstacle

!macro Move UN FROM TO
  Push "${FROM}"
  Push "${TO}"
  Call ${UN}Move
!macroend

; The programs leave first and arrive last, so that none can start among another version's libraries.
; The uninstaller is not among these, since it may be running where it lies.
!macro MoveOut UN TO
  !insertmacro Move "${UN}" "$INSTDIR\footwall-gui.exe" "${TO}\footwall-gui.exe"
  !insertmacro Move "${UN}" "$INSTDIR\footwall.exe" "${TO}\footwall.exe"
  !insertmacro Move "${UN}" "$INSTDIR\THIRD-PARTY-NOTICES.txt" "${TO}\THIRD-PARTY-NOTICES.txt"
  !insertmacro Move "${UN}" "$INSTDIR\_internal" "${TO}\_internal"
!macroend

!macro MoveIn UN FROM
  !insertmacro Move "${UN}" "${FROM}\_internal" "$INSTDIR\_internal"
  !insertmacro Move "${UN}" "${FROM}\THIRD-PARTY-NOTICES.txt" "$INSTDIR\THIRD-PARTY-NOTICES.txt"
  !insertmacro Move "${UN}" "${FROM}\uninstall.exe" "$INSTDIR\uninstall.exe"
  !insertmacro Move "${UN}" "${FROM}\footwall.exe" "$INSTDIR\footwall.exe"
  !insertmacro Move "${UN}" "${FROM}\footwall-gui.exe" "$INSTDIR\footwall-gui.exe"
!macroend

!macro Require PATH
  ${If} $Obstacle == ""
  ${AndIfNot} ${FileExists} "${PATH}"
    StrCpy $Obstacle "${PATH}"
  ${EndIf}
!macroend

!macro RemoveEmpty FOLDER
  ${If} $Obstacle == ""
    RMDir "${FOLDER}"
    ${If} ${FileExists} "${FOLDER}"
      StrCpy $Obstacle "${FOLDER}"
    ${EndIf}
  ${EndIf}
!macroend

!macro BringNewVersion
  !insertmacro Move "" "$INSTDIR\uninstall.exe" "${OLD}\uninstall.exe"
  ; A virus scanner may have taken an unsigned program away.
  !insertmacro Require "${NEW}\footwall-gui.exe"
  !insertmacro Require "${NEW}\footwall.exe"
  !insertmacro Require "${NEW}\uninstall.exe"
  ${If} $Obstacle == ""
    CreateDirectory "${ARRIVING}"
  ${EndIf}
  !insertmacro Require "${ARRIVING}"
  !insertmacro MoveIn "" "${NEW}"
!macroend

; NSIS wants each function twice: as it is for the installer, and with "un." before its name for the uninstaller.
!macro ReplacingFunctions UN
  Function ${UN}RefuseSecondSetup
    System::Call 'kernel32::CreateMutex(p 0, i 0, t "Footwall setup") p ?e'
    Pop $0
    ${If} $0 = ${ERROR_ALREADY_EXISTS}
      MessageBox MB_OK|MB_ICONSTOP "Footwall is already being installed or removed." /SD IDOK
      Abort
    ${EndIf}
  FunctionEnd

  ; Does nothing once there is an obstacle. A virus scanner often holds new files for a moment, so it tries again.
  Function ${UN}Move
    Pop $1
    Pop $0
    ${If} $Obstacle == ""
    ${AndIf} ${FileExists} $0
      ${For} $2 1 12
        ClearErrors
        Rename $0 $1
        ${IfNotThen} ${Errors} ${|} Return ${|}
        Sleep 250
      ${Next}
      StrCpy $Obstacle $0
    ${EndIf}
  FunctionEnd

  ; Windows lets a running program be renamed, but not be opened for writing. Locate gives the path in $R9.
  Function ${UN}NoteIfInUse
    ; GENERIC_WRITE and DELETE, sharing everything, OPEN_EXISTING. Nothing is written.
    System::Call 'kernel32::CreateFile(t R9, i 0x40010000, i 7, p 0, i 3, i 0, p 0) p .r0 ?e'
    Pop $1
    ${If} $0 P<> -1
      System::Call 'kernel32::CloseHandle(p r0)'
    ${ElseIf} $1 = ${ERROR_SHARING_VIOLATION}
      StrCpy $Obstacle $R9
    ${EndIf}
    Push ""
  FunctionEnd

  Function ${UN}Undo
    StrCpy $Obstacle ""
    ${If} ${FileExists} "${OLD}"
      ${If} ${FileExists} "${ARRIVING}"
        !insertmacro MoveOut "${UN}" "${NEW}"
        !insertmacro Move "${UN}" "$INSTDIR\uninstall.exe" "${NEW}\uninstall.exe"
        !insertmacro RemoveEmpty "${ARRIVING}"
      ${EndIf}
      !insertmacro MoveIn "${UN}" "${OLD}"
      !insertmacro RemoveEmpty "${OLD}"
    ${EndIf}
  FunctionEnd

  Function ${UN}UndoOrAbort
    ${Do}
      Call ${UN}Undo
      ${IfThen} $Obstacle == "" ${|} Return ${|}
    ${LoopWhile} ${Cmd} `MessageBox MB_RETRYCANCEL|MB_ICONSTOP "The installed version is kept in ${OLD}, \
      and cannot be put back while this is in use:$\n$\n$Obstacle$\n$\n\
      Retry, or run the installer again later." /SD IDCANCEL IDRETRY`
    Abort
  FunctionEnd

  Function ${UN}RemoveWork
    ; Windows cannot remove the present folder.
    SetOutPath $TEMP
    ${IfNot} ${FileExists} "${OLD}"
      RMDir /r "${WORK}"
    ${EndIf}
  FunctionEnd

  ; Puts right whatever a killed run has left.
  Function ${UN}Recover
    Call ${UN}UndoOrAbort
    Call ${UN}RemoveWork
    ${If} ${FileExists} "${WORK}"
      MessageBox MB_OK|MB_ICONSTOP "${WORK} is left from an earlier setup, and cannot be removed." /SD IDOK
      Abort
    ${EndIf}
  FunctionEnd

  ; Returns when NEW, or nothing, has taken the installed version's place. Otherwise it aborts.
  Function ${UN}Replace
    ${Do}
      ${Locate} "$INSTDIR\_internal" "/L=F" ${UN}NoteIfInUse
      StrCpy $R9 "$INSTDIR\footwall.exe"
      Call ${UN}NoteIfInUse
      Pop $0
      StrCpy $R9 "$INSTDIR\footwall-gui.exe"
      Call ${UN}NoteIfInUse
      Pop $0
      CreateDirectory "${OLD}"
      !insertmacro MoveOut "${UN}" "${OLD}"
      !if "${UN}" == ""
        !insertmacro BringNewVersion
      !endif
      ; After this one step there is no way back, and no need of one.
      !insertmacro Move "${UN}" "${OLD}" "${WORK}\replaced"
      ${IfThen} $Obstacle == "" ${|} Return ${|}
      StrCpy $3 $Obstacle
      Call ${UN}UndoOrAbort
    ${LoopWhile} ${Cmd} `MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION "This is in use, or missing:$\n$\n$3$\n$\n\
      Close Footwall and whatever else is using it, then choose Retry. \
      Cancel leaves the installed version as it is." /SD IDCANCEL IDRETRY`
    Abort
  FunctionEnd
!macroend

!insertmacro ReplacingFunctions ""
!insertmacro ReplacingFunctions "un."
