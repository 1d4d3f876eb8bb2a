@echo off
setlocal DisableDelayedExpansion
"%SystemRoot%\System32\chcp.com" 932 >nul
title ガス料金のお知らせ
if not exist "%~dp0python\python.exe" goto not_unzipped
echo 起動しています。初回は少し時間がかかります。
rem Pango is looked for on PATH, where another program's copy must not be found.
set "PATH=%~dp0python;%SystemRoot%\System32;%SystemRoot%"
set "WEASYPRINT_DLL_DIRECTORIES=%~dp0python"
"%~dp0python\python.exe" -I "%~dp0python\launch.py" %*
if "%errorlevel%"=="0" exit /b 0
echo.
echo 起動できなかったか、途中で止まりました。上の表示をご確認ください。
echo 分からないときは、この画面を写真に撮り、導入した担当者にお見せください。
goto wait

:not_unzipped
echo zip がまだ展開されていないか、このファイルだけが移されています。
echo zip を右クリックして「すべて展開」を選び、できたフォルダーの中から起動してください。

:wait
pause
exit /b 1
