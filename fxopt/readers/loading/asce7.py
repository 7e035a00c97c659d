"""The basic combinations of ASCE 7-16 and 7-22, from the kinds of the load cases."""

from fxopt.readers.loading.rules import Factors, Rule
from fxopt.readers.schema.combinations import CombinationsEntry

SERVICE = ("live", "total", "wind", "quake")
USUAL_SERVICE = SERVICE[:3]  # `quake` has a limit of its own
KEYS = ("live_factor", "service_wind", "SDS", "rho", "Cd", "Ie")
_SUSTAINED_LIVE = 0.5  # beside wind or an earthquake, in service


def strength_rules(stated: CombinationsEntry, allowable: bool) -> list[Rule]:
    """Sections 2.3.1 and 2.3.6; or for ASD, 2.4.1 and 2.4.5. 7-22's snow is at strength level."""
    older, vertical = stated.standard == "asce-7-16", 0.2 * (stated.SDS or 0)  # Eq. 12.4-4a

    def roof(factor: float, newer_snow: float) -> Factors:
        return {"roof-live": factor, "snow": factor if older else newer_snow, "rain": factor}

    def quake(share: float) -> Factors:
        return {"quake": share * stated.rho}

    if allowable:
        dead, live, snow = {"dead": 1.0}, {"live": 0.75}, {"snow": 0.75 if older else 0.1}
        return [
            Rule(dead),
            Rule({"live": 1.0}, (dead,)),
            Rule(roof(1.0, 0.7), (dead,)),
            Rule(live, (dead, roof(0.75, 0.525))),
            Rule({"wind": 0.6}, (dead,)),
            Rule({"wind": 0.45}, (dead, live, roof(0.75, 0.525))),
            Rule({"wind": 0.6}, ({"dead": 0.6},)),
            Rule(quake(0.7), ({"dead": 1 + 0.7 * vertical},)),
            Rule(quake(0.525), ({"dead": 1 + 0.525 * vertical}, live, snow)),
            Rule(quake(0.7), ({"dead": 0.6 - 0.7 * vertical},)),
        ]
    dead, live, snow = {"dead": 1.2}, {"live": stated.live_factor}, {"snow": 0.2 if older else 0.15}
    return [
        Rule({"dead": 1.4}),
        Rule({"live": 1.6}, (dead, roof(0.5, 0.3))),
        Rule(roof(1.6, 1.0), (dead, live)),
        Rule(roof(1.6, 1.0), (dead, {"wind": 0.5})),
        Rule({"wind": 1.0}, (dead, live, roof(0.5, 0.3))),
        Rule({"wind": 1.0}, ({"dead": 0.9},)),
        Rule(quake(1.0), ({"dead": 1.2 + vertical}, live, snow)),
        Rule(quake(1.0), ({"dead": 0.9 - vertical},)),
    ]


def service_rules(stated: CombinationsEntry) -> dict[str, list[Rule]]:
    """The standard requires none; these follow its Appendix CC and Section 12.8.6."""
    snow = 1.0 if stated.standard == "asce-7-16" else 0.7
    roof, dead = {"roof-live": 1.0, "snow": snow, "rain": 1.0}, {"dead": 1.0}
    live, sustained = {"live": 1.0}, (dead, {"live": _SUSTAINED_LIVE})
    return {
        "live": [Rule(live, (roof,)), Rule(roof, (live,))],
        "total": [Rule(dead, (live, roof)), Rule(live, (dead, roof)), Rule(roof, (dead, live))],
        "wind": [Rule({"wind": stated.service_wind}, sustained)],
        "quake": [Rule({"quake": (stated.Cd or 0) / stated.Ie}, sustained)],
    }
