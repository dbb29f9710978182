# ruff: noqa: RUF001
import pytest

from solvers.engine import InputError
from solvers.engine.formats.source import decode

NAMES = {
    "cp1252": [
        "Zoë",
        "Müller",
        "Søren",
        "René Modèle",
        "Muñoz",
        "João",
        "Åsa",
        "O’Demo",
        "Þór",
        "Zoë, Müller, Søren",
        "Søren Álvaro",
    ],
    "cp1250": ["Łukasz Przykład", "Dvořák Jiří", "Małgorzata", "Šťastný", "Dvořák"],
    "cp1251": ["Иванов", "Ольга", "Петренко Ігор", "Анна Образец", "ИВАНОВ"],
    "cp1253": ["Νίκος", "Μαρία Δείγμα", "Γιώργος"],
    "cp1254": ["Ayşe Yılmaz", "Doğan Işık"],
    "cp850": ["Müller", "René Modèle"],
    "cp932": ["田中", "佐藤", "鈴木 花子", "山田太郎", "さくら", "高橋", "見本"],
    "gb18030": ["王伟", "李娜", "张三", "刘洋", "陈静", "赵小明"],
    "cp949": ["김민수", "이영희", "박지훈", "최유리", "홍길동"],
    "cp950": ["陳志明", "林淑芬", "王小明", "張雅婷"],
}


@pytest.mark.parametrize("page", NAMES)
def test_a_single_short_name_is_enough(page):
    for names in (*NAMES[page], "\n".join(NAMES[page])):
        text = f"employee,shift\n{names},E\n"
        assert decode("a", text.encode(page)).text == text


def test_the_expected_names_or_a_choice_overrule_the_guess():
    data = "Sřren".encode("cp1250")
    assert decode("a", data).text == "Søren"
    assert (
        decode("a", data, ["Sřren Sample"]).text == decode("a", data, (), "cp1250").text == "Sřren"
    )


@pytest.mark.parametrize(
    ("text", "page"), [("翰链骨邦", "gb18030"), ("깼저끼 롱쏙", "cp949"), ("션귿끌 즛랬", "cp949")]
)
def test_characters_that_fit_several_pages_are_not_guessed(text, page):
    with pytest.raises(InputError, match=f"{text} .{page}.*save it as UTF-8"):
        decode("a", text.encode(page))
    assert decode("a", text.encode(page), (), page).text == text
