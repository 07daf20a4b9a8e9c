from model.inputs.declaration import Section, new_in_format_3


class Bar(Section):
    diameter: float = 0.025
    corrosion: float = new_in_format_3(0.0)


class Pattern(Section):
    bars: tuple[Bar, ...] = ()


def test_a_new_key_at_its_default_is_left_out_of_the_file():
    assert Bar(corrosion=0).model_dump() == {"diameter": 0.025}
    assert not Bar(corrosion=0).uses_format_3()


def test_a_new_key_in_any_part_needs_format_3():
    assert Pattern(bars=(Bar(), Bar(corrosion=0.002))).uses_format_3()
