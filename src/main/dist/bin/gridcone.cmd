@echo off
rem Runs gridcone from its unpacked archive. JAVA_HOME chooses the Java, and GRIDCONE_JAVA_OPTS adds options for it.
setlocal DisableDelayedExpansion

if defined JAVA_HOME goto home
for %%j in (java.exe) do set "java=%%~$PATH:j"
if defined java goto run
echo gridcone: Java 17 or later is needed, and java was not found. Install it, or set JAVA_HOME to its folder 1>&2
exit /b 1

:home
set "java=%JAVA_HOME:"=%\bin\java.exe"
if exist "%java%" goto run
echo gridcone: JAVA_HOME names a folder that has no bin\java.exe. Correct it or unset it 1>&2
exit /b 1

:run
rem Java cannot open a jar by a name with letters outside the system's code page, and a folder's short name has none.
"%java%" -XX:-UsePerfData %GRIDCONE_JAVA_OPTS% -jar "%~dps0..\lib\gridcone.jar" %*
set status=%errorlevel%
if not %status%==1 exit /b %status%

rem An older Java also exits with 1, and does not know this option.
"%java%" --enable-native-access=ALL-UNNAMED -version >nul 2>&1
if errorlevel 1 echo gridcone: Java 17 or later is needed, and "%java%" is older 1>&2
exit /b 1
