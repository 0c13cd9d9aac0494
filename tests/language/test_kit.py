from concurrent.futures import ThreadPoolExecutor

from ics_console.errors import Refused


def test_a_numbered_item_has_one_holder(crewed):
    crewed.log("/issue Radio 012 to Hughes")
    assert "already out with SM Hughes D" in crewed.refusal("/issue radio12 to Jones")
    crewed.log("/transfer radio 12 to Jones")
    assert crewed.kit == [("radio 12", "WM Jones A")]
    crewed.log("/return radio 12")
    assert crewed.kit == []
    assert "not out" in crewed.refusal("/return radio 12")


def test_quantities_come_back_in_parts(crewed):
    crewed.log("/issue 3 torches to SY8", "/issue a torch to Evans")
    assert "Whose" in crewed.refusal("/return torch")
    assert "only 3" in crewed.refusal("/return 4 torches from SY8")
    crewed.log("/lost 1 torch from SY8: in the cellar", "/damaged torch from Evans")
    assert crewed.kit == [("2 torches", "SY8")]
    crewed.log("/return all from SY8", "/found torch")
    assert crewed.kit == []


def test_kit_stays_on_the_board_when_its_holder_leaves(crewed):
    crewed.log("/issue radio 3 to Singh")
    assert "kit-out" not in crewed.prompts
    crewed.log("/leave SY9")
    assert "radio 3 (FF Singh H)" in crewed.prompts["kit-out"]


def test_the_home_folder_replaces_the_stock_list(home, scene_for):
    (home / "stock.csv").write_bytes("Item;Qty\r\nflask;2\r\n".encode("utf-16"))
    scene = scene_for()
    assert scene.log("/arrive SY8", "/issue 3 flasks to SY8").warnings == ["The stock list has only 2 flasks"]


def test_two_operators_cannot_both_issue_one_radio(crewed):
    def issue_all(holder):
        issued = 0
        with crewed.open(holder) as desk:
            for number in range(1, 21):
                try:
                    desk.submit(f"/issue radio {number} to {holder}")
                    issued += 1
                except Refused:
                    continue
        return issued

    with ThreadPoolExecutor() as pool:
        assert sum(pool.map(issue_all, ["Jones", "Evans", "Hughes"])) == 20
    assert len(crewed.kit) == 20
