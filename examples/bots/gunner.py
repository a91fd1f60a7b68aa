"""Traces bazooka shots, asks what the five nearest an enemy would do, and fires the best unless it harms."""

import json
import math
import sys


def send(**message):
    print(json.dumps(message), flush=True)


def ask(**request):
    send(**request)
    return json.loads(sys.stdin.readline())["result"]


def choose(view):
    if not any(ammo["weapon"] == "bazooka" for ammo in view["active"]["ammo"]):
        return {"type": "skip"}
    clan = view["active"]["hog"]["clan"]
    enemies = [(hog["x"], hog["y"]) for hog in view["hogs"] if hog["clan"] != clan]
    aims = [
        {"facingLeft": left, "angle": angle, "power": power}
        for left in (True, False)
        for angle in range(100, 1400, 30)
        for power in (0.4, 0.55, 0.7, 0.85, 1)
    ]
    impacts = ask(trace=[{**aim, "windy": True} for aim in aims])
    misses = [min((math.dist((at["x"], at["y"]), enemy) for enemy in enemies), default=0) for at in impacts]
    nearest = sorted(range(len(aims)), key=misses.__getitem__)[:5]

    def lead(choice):
        health = ask(whatIf=choice)["view"]["clanHealth"]
        return 2 * health[clan] - sum(health)

    attacks = [{"type": "attack", "weapon": "bazooka", **aims[n]} for n in nearest]
    return max([*attacks, {"type": "skip"}], key=lead)


for line in sys.stdin:
    message = json.loads(line)
    if message["type"] == "choose":
        send(choice=choose(message["view"]))
