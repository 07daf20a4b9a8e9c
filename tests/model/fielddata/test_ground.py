import json

import ezdxf
import numpy as np
import pytest

from app.cli import main
from model import InputError
from model.fielddata.ground import ground_of
from model.fielddata.reading.section_points import read_points

BENCHES = np.array([[0, 0], [3, 10], [8, 10], [11, 20.5]])


def profile(source, unit="", **options):
    return np.array(ground_of(read_points(source, **options), unit).profile)


def drawing(path, *lines, unit=6, **options):
    document = ezdxf.new(units=unit)
    for line in lines:
        space = document.modelspace()
        (space.add_lwpolyline if line.shape[1] == 2 else space.add_polyline3d)(line.tolist(), **options)
    document.saveas(path, fmt="bin" if "binary" in path.name else "asc")
    return path


@pytest.mark.parametrize(
    "text",
    [
        "0 0\n3 10\n8 10\n11 20.5",
        "0,0\n3,10\n8,10\n11,20.5",
        "Elevation (m);Offset (m)\n120,5;-11\n110;-8\n110;-3\n100;0",
        "Point,x,y,z\n1,100,50,0\n2,97,60,0\n3,92,60,0\n4,92,60,0\n5,89,70.5,0",
        "Easting,Northing,RL\n1000,2000,5\n1001.8,2002.4,15\n1004.8,2006.4,15\n1006.6,2008.8,25.5",
        "POINT_X,POINT_Y,Elevation (mAOD)\n1000,2000,5\n1001.8,2002.4,15\n1004.8,2006.4,15\n1006.6,2008.8,25.5",
        "N,Distance,Height\n1,0,0\n2,3,10\n3,8,10\n4,11,20.5",
        "x (mm)\tz (m)\n0\t0\n3000\t10\n8000\t10\n11000\t20.5",
    ],
)
def test_a_table_gives_the_same_profile_at_any_origin_and_facing_either_way(text):
    assert profile(text) == pytest.approx(BENCHES)


@pytest.mark.parametrize(
    ("name", "unit", "size"),
    [
        ("metres.dxf", 6, 1),
        ("centimetres.dxf", 5, 100),
        ("millimetres-binary.dxf", 4, 1000),
        ("feet.dxf", 2, 1 / 0.3048),
        ("survey-feet.dxf", 21, 1 / 0.3048),
    ],
)
@pytest.mark.parametrize("way", [1, -1])
def test_a_drawing_is_read_in_its_own_units(tmp_path, name, unit, size, way):
    line = (BENCHES * [way, 1] * size + [512_000, 340])[::way]
    assert profile(drawing(tmp_path / name, line, unit=unit)) == pytest.approx(BENCHES)


def test_a_polyline_in_space_and_a_mirrored_one_are_read_as_they_look(tmp_path):
    in_space = np.c_[0.6 * BENCHES[:, 0], -0.8 * BENCHES[:, 0], BENCHES[:, 1]]
    assert profile(drawing(tmp_path / "a.dxf", in_space)) == pytest.approx(BENCHES)
    mirrored = read_points(drawing(tmp_path / "b.dxf", BENCHES, dxfattribs={"extrusion": (0, 0, -1)}))
    assert ground_of(mirrored).side == "right"


def test_the_floor_is_left_out_and_the_crest_is_found():
    ground = ground_of(read_points("-20 0.3\n-9 0.4\n0 0\n3 10\n8 10\n11 20\n30 22"))
    assert (ground.toe, ground.crest, ground.profile[-1]) == (2, 5, (30, 22))
    assert "toe is taken at line 3" in str(ground.warnings)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("x,z\n50,100\n54,105\n53,108\n56,112", r"overhangs from line 3 \(54, 105\) to line 4 \(53, 108\)"),
        ("x,z\n0,0\n3,ten\n8,10\n9,12", "line 3 has no number"),
        ("0 0\n5 10\n10 0", "either side"),
        ("a,b,c\n0,0,4\n3,10,4\n5,11,4", "which column"),
        ("Easting,Northing,Cota\n0,0,4\n3,4,14\n6,8,17", "which column"),
        ("Station,Slope chainage,RL\n5,0,0\n10,3,12\n15,8,12", "which column"),
        ("0 0\n3000 10000", "10000 m high"),
        ("\n".join(f"{index} {index}" for index in range(5001)), "limit is 5,000"),
    ],
)
def test_what_cannot_be_a_profile_is_refused_with_its_cause(text, message):
    with pytest.raises(InputError, match=message):
        profile(text)


def test_a_drawing_that_was_cut_short_is_refused(tmp_path):
    whole = drawing(tmp_path / "b.dxf", BENCHES)
    whole.write_bytes(whole.read_bytes()[:-3000])
    with pytest.raises(InputError, match="cut short"):
        profile(whole)


def test_the_command_line_asks_which_polyline_and_doubts_a_wrong_unit(tmp_path, capsys):
    file = str(drawing(tmp_path / "a.dxf", BENCHES / 2, BENCHES, unit=4))
    assert main(["profile", file]) == 2
    assert "--line" in capsys.readouterr().err
    assert main(["profile", file, "--line", "2"]) == 2
    assert "--unit" in capsys.readouterr().err
    assert main(["profile", file, "--line", "2", "--unit", "m", "--json"]) == 0
    printed = json.loads(capsys.readouterr().out)
    assert (printed["profile"], printed["crest"]) == (BENCHES.tolist(), 3)


def test_a_drawing_says_what_was_read_and_inches_must_be_confirmed(tmp_path):
    document = ezdxf.readfile(drawing(tmp_path / "a.dxf", BENCHES * 3, unit=1, dxfattribs={"layer": "WATER"}))
    document.modelspace().add_line((0, 0), (1, 0))
    document.save()
    notes = str(read_points(tmp_path / "a.dxf").warnings)
    assert 'layer "WATER"' in notes
    with pytest.raises(InputError, match="says inches"):
        profile(tmp_path / "a.dxf")
    assert profile(tmp_path / "a.dxf", "in") == pytest.approx(BENCHES * 3 * 0.0254)


def test_a_crest_that_may_be_far_up_a_hillside_is_doubted():
    assert "steep only as far as line 2 (3, 12)" in str(ground_of(read_points("0 0\n3 12\n80 48\n99 50")).warnings)
    assert "crest" not in str(ground_of(read_points("0 0\n3 10\n8 10\n11 20\n30 22")).warnings)


@pytest.mark.parametrize(("ending", "encoding"), [("  \r\n", "utf-8-sig"), ("\r", "utf-8"), ("\r\n", "utf-16")])
def test_a_drawing_that_an_editor_has_saved_again_is_the_same(tmp_path, ending, encoding):
    file = drawing(tmp_path / "a.dxf", BENCHES)
    file.write_bytes(file.read_text(encoding="utf-8").replace("\n", ending).encode(encoding))
    assert profile(file) == pytest.approx(BENCHES)
