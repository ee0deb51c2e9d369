from peon.service.recent import Recent


def test_the_value_stored_longest_ago_goes_first():
    recent = Recent(2)
    for key, value in (("a", 1), ("b", 2), ("a", 3), ("c", 4)):
        recent.put(key, value)
    assert [recent.get(key) for key in "abc"] == [3, None, 4]
    assert [recent.pop("c"), recent.pop("c")] == [4, None]
    recent.put("d", 5)
    assert recent.get("a") == 3
