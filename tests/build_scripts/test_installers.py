import pytest

from build_scripts import installers


@pytest.mark.parametrize("odd", ["THIRD-PARTY-NOTICES.txt", "extra.dll"])
def test_no_installer_is_made_of_a_bundle_with_an_entry_missing_or_unknown(tmp_path, odd):
    for name in installers.WINDOWS_ENTRIES ^ {odd}:
        (tmp_path / name).touch()
    with pytest.raises(SystemExit, match=odd):
        installers.windows_installer(tmp_path, tmp_path, tmp_path)
