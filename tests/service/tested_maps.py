"""A small map with a requirement, and a system that meets it until there is more fog."""

import random

_STREET = """<map version="freeplane 1.7.0">
<node ID="ID_root" TEXT="street" FOLDED="false"><attribute NAME="PEON model" VALUE="yes"/>{root}
<node ID="ID_weather" TEXT="weather" POSITION="right">
<node ID="ID_clear" TEXT="clear"><attribute NAME="Weight" VALUE="90"/></node>
<node ID="ID_fog" TEXT="fog"><attribute NAME="Weight" VALUE="{fog}"/></node>
</node>
<node ID="ID_light" TEXT="light"><node ID="ID_day" TEXT="day"/><node ID="ID_night" TEXT="night"/></node>
<node ID="ID_demands" TEXT="demands" POSITION="right"><attribute NAME="Kind" VALUE="requirements"/>
<node ID="ID_all" TEXT="All"><attribute NAME="Max failure" VALUE="10%"/>{requirement}</node>
</node>
</node>
</map>
"""


def street(fog=10, root="", requirement=""):
    return _STREET.format(fog=fog, root=root, requirement=requirement)


def write_street(path, **changes):
    path.write_text(street(**changes), "utf-8")
    return path


def blind_in_fog(case):
    return case["weather"] == "clear" or random.Random(case["case"]).random() > 0.7
