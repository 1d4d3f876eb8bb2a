@echo off
setlocal DisableDelayedExpansion
rem Pango is looked for on PATH, where another program's copy must not be found.
set "PATH=%~dp0python;%SystemRoot%\System32;%SystemRoot%"
set "WEASYPRINT_DLL_DIRECTORIES=%~dp0python"
"%~dp0python\python.exe" -I -m notices %*
exit /b %errorlevel%
