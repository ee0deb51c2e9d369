def always(case):
    return True


def by_day(case):
    return case["light"] == "day"
