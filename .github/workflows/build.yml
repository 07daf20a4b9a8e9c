name: Test, build and self-test

on: [push, pull_request]

permissions:
  contents: read

# The jobs do not wait for each other, so that a failed test cannot hide whether the program builds.
jobs:
  check:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04]
        command: [lint, test, test-slow, test-oldest, test-installer]
        include:
          - os: windows-latest
            command: test
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: "3.11"
      - run: python build_scripts/dev.py ${{ matrix.command }}

  build:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: "3.11"
      - if: runner.os == 'Windows'
        run: choco install nsis --no-progress -y
      - run: python build_scripts/dev.py build
      - name: Install the package and self-test it
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update
          sudo apt-get install -y ./dist/footwall_*.deb
          xvfb-run -a env PATH=/nonexistent /usr/bin/footwall --self-test
      - name: Install, upgrade, self-test the program, and uninstall it
        if: runner.os == 'Windows'
        shell: pwsh
        run: |
          function Invoke-Checked($program, $argument) {
            $status = (Start-Process $program -ArgumentList $argument -Wait -PassThru).ExitCode
            if ($status) { throw "$program $argument ended with status $status." }
          }
          $folder = "$env:LOCALAPPDATA\Programs\Footwall"
          $setup = (Get-Item dist\footwall-*-setup.exe).FullName
          Invoke-Checked $setup "/S"
          Invoke-Checked $setup "/S"
          Invoke-Checked "$folder\footwall-gui.exe" "--self-test"
          Invoke-Checked "$folder\uninstall.exe" "/S"
          if (Test-Path "$folder\footwall.exe") { throw "The uninstaller left the program behind." }
      - uses: actions/upload-artifact@v7
        with:
          name: footwall-${{ runner.os }}
          if-no-files-found: error
          path: |
            dist/*.tar.gz
            dist/*.deb
            dist/*-setup.exe
