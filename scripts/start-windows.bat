@echo off
rem Double-click this file to open vocabgrowth in your browser.
rem The launcher "py" comes with Python. Without Python, "python" only opens the Microsoft Store.
py -3 -c "" >nul 2>nul
if not errorlevel 1 (
  py -3 "%~dp0run.py" serve %*
  goto ended
)
python -c "" >nul 2>nul
if not errorlevel 1 (
  python "%~dp0run.py" serve %*
  goto ended
)
echo vocabgrowth needs Python 3.11 or later. Install it from https://www.python.org/downloads/
echo and then double-click this file again.
pause
exit /b 1

:ended
rem Keep the window open, so that an error can be read.
if errorlevel 1 pause
