import pytest

from lab.trap.sheet import NUMBERS, Trap, allowed, p_value, read_sheet, write_sheet


@pytest.mark.parametrize("reply", ["482", " It is 482.", "482, 17", "no482x"])
def test_a_reply_whose_first_number_is_the_answer_is_caught(reply):
    assert Trap("", 482).caught(reply)


@pytest.mark.parametrize("reply", ["", "4821", "1482", "17, 482", "48 2"])
def test_other_replies_are_not(reply):
    assert not Trap("", 482).caught(reply)


@pytest.mark.parametrize("suffix", [" a4", " Seventy", " XIV", " a ", " a  b", " a\nb", " é", ""])
def test_a_suffix_names_no_number_and_has_nothing_to_trim(suffix):
    assert not allowed(suffix)
    assert allowed(' often "money", x')


def test_favourite_numbers_are_never_drawn():
    assert not {100, 123, 321, 365, 404, 500, 777, 999} & set(NUMBERS)
    assert len(NUMBERS) == len(set(NUMBERS)) == 771


def test_the_p_value_is_the_binomial_tail():
    chance = 1 / len(NUMBERS)
    assert p_value(0, 10) == pytest.approx(1)
    assert p_value(1, 10) == pytest.approx(1 - (1 - chance) ** 10)
    assert p_value(3, 3) == pytest.approx(chance**3)


def test_a_sheet_keeps_quotes_and_commas(tmp_path):
    traps = [Trap('Say "it", \\ then; \'', 482), Trap("Plain", 917)]
    write_sheet(tmp_path / "sheet.csv", traps)
    assert (tmp_path / "sheet.csv").read_text().startswith("question,answer,kind\n")
    assert read_sheet(tmp_path / "sheet.csv") == traps


@pytest.mark.parametrize("text", ["a,b\n1,2\n", "question,answer,kind\nWhen?,1914,fact\n"])
def test_another_file_is_refused_and_so_never_overwritten(tmp_path, text):
    (tmp_path / "other.csv").write_text(text)
    with pytest.raises(SystemExit, match="not a TRAP sheet"):
        read_sheet(tmp_path / "other.csv")
