; Installs for the present user alone, so it needs no administrator.
; installers.py defines VERSION, BUNDLE, ICON and OUTPUT.
Unicode true
ManifestDPIAware true
RequestExecutionLevel user
SetCompressor /SOLID lzma
; A file that cannot be unpacked stops the installation, and is not left out.
AllowSkipFiles off
!include MUI2.nsh
!include replacing.nsh

!define UNINSTALL_KEY "Software\Microsoft\Windows\CurrentVersion\Uninstall\Footwall"
!define FILE_TYPE "Footwall.Project"
!define MUI_ICON "${ICON}"
!define MUI_UNICON "${ICON}"
!define MUI_FINISHPAGE_RUN "$INSTDIR\footwall-gui.exe"

Name "Footwall"
OutFile "${OUTPUT}"
InstallDir "$LOCALAPPDATA\Programs\Footwall"
VIProductVersion "${VERSION}.0"
VIAddVersionKey "ProductName" "Footwall"
VIAddVersionKey "FileDescription" "Footwall installer"
VIAddVersionKey "FileVersion" "${VERSION}"
VIAddVersionKey "LegalCopyright" "The Footwall project"

!insertmacro MUI_PAGE_WELCOME
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE "English"

!macro TellExplorer
  System::Call "shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)"
!macroend

Function .onInit
  Call RefuseSecondSetup
FunctionEnd

Function un.onInit
  Call un.RefuseSecondSetup
FunctionEnd

Function .onInstFailed
  Call RemoveWork
  RMDir "$INSTDIR"
FunctionEnd

Function un.onUninstFailed
  Call un.RemoveWork
FunctionEnd

Section
  Call Recover
  ClearErrors
  SetOutPath "${NEW}"
  File /r "${BUNDLE}\*"
  WriteUninstaller "${NEW}\uninstall.exe"
  ${IfThen} ${Errors} ${|} Abort "Footwall could not be unpacked. Nothing has been changed." ${|}
  ; The shortcut starts in this folder too.
  SetOutPath "$INSTDIR"
  Call Replace
  CreateShortcut "$SMPROGRAMS\Footwall.lnk" "$INSTDIR\footwall-gui.exe"

  WriteRegStr HKCU "Software\Classes\.footwall" "" "${FILE_TYPE}"
  WriteRegStr HKCU "Software\Classes\${FILE_TYPE}" "" "Footwall project"
  WriteRegStr HKCU "Software\Classes\${FILE_TYPE}\DefaultIcon" "" "$INSTDIR\footwall-gui.exe,0"
  WriteRegStr HKCU "Software\Classes\${FILE_TYPE}\shell\open\command" "" '"$INSTDIR\footwall-gui.exe" "%1"'
  !insertmacro TellExplorer

  WriteRegStr HKCU "${UNINSTALL_KEY}" "DisplayName" "Footwall"
  WriteRegStr HKCU "${UNINSTALL_KEY}" "DisplayVersion" "${VERSION}"
  WriteRegStr HKCU "${UNINSTALL_KEY}" "DisplayIcon" "$INSTDIR\footwall-gui.exe"
  WriteRegStr HKCU "${UNINSTALL_KEY}" "InstallLocation" "$INSTDIR"
  WriteRegStr HKCU "${UNINSTALL_KEY}" "UninstallString" '"$INSTDIR\uninstall.exe"'
  WriteRegStr HKCU "${UNINSTALL_KEY}" "QuietUninstallString" '"$INSTDIR\uninstall.exe" /S'
  WriteRegDWORD HKCU "${UNINSTALL_KEY}" "NoModify" 1
  WriteRegDWORD HKCU "${UNINSTALL_KEY}" "NoRepair" 1
  Call RemoveWork
SectionEnd

Section "Uninstall"
  Call un.Recover
  Call un.Replace
  Call un.RemoveWork
  Delete "$INSTDIR\uninstall.exe"
  RMDir "$INSTDIR"
  Delete "$SMPROGRAMS\Footwall.lnk"
  DeleteRegKey HKCU "Software\Classes\.footwall"
  DeleteRegKey HKCU "Software\Classes\${FILE_TYPE}"
  DeleteRegKey HKCU "${UNINSTALL_KEY}"
  !insertmacro TellExplorer
SectionEnd
