name: Test, build and self-test

on: [push, pull_request]

permissions:
  contents: read

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - if: runner.os == 'Windows'
        run: choco install nsis --no-progress -y
      - if: runner.os == 'Linux'
        run: python build_scripts/dev.py lint
      - run: python build_scripts/dev.py test
      - run: python build_scripts/dev.py build
      - name: Install the package and self-test it
        if: runner.os == 'Linux'
        run: |
          sudo apt-get install -y ./dist/footwall_*.deb
          xvfb-run -a env PATH=/nonexistent /usr/bin/footwall --self-test
      - name: Run the installer, self-test the program, and uninstall it
        if: runner.os == 'Windows'
        shell: pwsh
        run: |
          $folder = "$env:LOCALAPPDATA\Programs\Footwall"
          Start-Process (Get-Item dist\footwall-*-setup.exe).FullName /S -Wait
          $test = Start-Process "$folder\footwall-gui.exe" --self-test -Wait -PassThru
          if ($test.ExitCode) { throw "The windowed program failed its self-test." }
          Start-Process "$folder\uninstall.exe" /S -Wait
          if (Test-Path "$folder\footwall.exe") { throw "The uninstaller left the program behind." }
      - uses: actions/upload-artifact@v4
        with:
          name: footwall-${{ runner.os }}
          path: |
            dist/*.tar.gz
            dist/*.deb
            dist/*-setup.exe
