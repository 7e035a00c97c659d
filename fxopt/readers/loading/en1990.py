"""The combinations of EN 1990, from the kinds of the load cases."""

from fxopt.readers.loading.rules import ABSENT, Factors, Rule
from fxopt.readers.schema.combinations import CombinationsEntry

SERVICE = ("characteristic", "live", "total", "wind")
USUAL_SERVICE = SERVICE[:1]
KEYS = ("gamma_G", "gamma_Q", "psi0", "psi2")


def _leading_in_turn(stated: CombinationsEntry, dead: Factors, factor: float) -> dict[str, Rule]:
    """Each accompanying action is also left out, as it may be favourable.

    A roof's imposed load has a ψ0 of 0, and never acts with snow or wind: EN 1991-1-1, 3.3.2.
    """
    psi = stated.psi0
    live, wind = {"live": factor * psi.live} | ABSENT, {"wind": factor * psi.wind} | ABSENT
    snow = dict.fromkeys(("snow", "rain"), factor * psi.snow) | ABSENT
    return {
        "live": Rule({"live": factor}, (dead, snow, wind)),
        "roof": Rule({"roof-live": factor}, (dead, live)),
        "snow": Rule({"snow": factor, "rain": factor}, (dead, live, wind)),
        "wind": Rule({"wind": factor}, (dead, live, snow)),
    }


def strength_rules(stated: CombinationsEntry, allowable: bool) -> list[Rule]:
    """Eq. 6.10 with Table A1.2(B), and Eq. 6.12b for an earthquake."""
    dead, favourable = {"dead": stated.gamma_G}, {"dead": 1.0}
    rules = _leading_in_turn(stated, dead, stated.gamma_Q).values()
    return [
        Rule(dead),
        *rules,
        *(Rule(rule.leading, (favourable,)) for rule in rules),
        Rule({"quake": 1.0}, (favourable, {"live": stated.psi2} | ABSENT)),
    ]


def service_rules(stated: CombinationsEntry) -> dict[str, list[Rule]]:
    """Eq. 6.14b: all of them; those of gravity, without dead load and with it; and of wind."""
    dead = {"dead": 1.0}

    def of_gravity(permanent: Factors) -> list[Rule]:
        rules = _leading_in_turn(stated, permanent, 1.0)
        calm = (rules[name] for name in ("live", "roof", "snow"))
        return [Rule(r.leading, tuple(p for p in r.others if "wind" not in p)) for r in calm]

    rules = _leading_in_turn(stated, dead, 1.0)
    return {
        "characteristic": [Rule(dead), *rules.values()],
        "live": of_gravity({}),
        "total": [Rule(dead), *of_gravity(dead)],
        "wind": [rules["wind"]],
    }
