"""1,024 draws against solving scenarios one by one."""

import time
from statistics import median

import renewcap
from renewcap.analysis.risk.draws import Draws

GOAL, ROUNDS, SOLVES = 500, 5, 128
PRESETS = ("paper", "paper-partial", "paper-one-for-one", "paper-monopoly")


def seconds(work, *arguments, **options):
    start = time.process_time()
    work(*arguments, **options)
    return time.process_time() - start


def in_cold_solves(scenario, seed):
    """The baseline solves draws of the same study, already made. A new seed keeps both sides out of every cache."""
    drawn = Draws.of(scenario, seed=seed).scenarios(0, SOLVES)
    one = seconds(lambda: [renewcap.solve(each) for each in drawn]) / SOLVES
    return seconds(renewcap.simulate, scenario, draws=1024, seed=seed + ROUNDS) / one, one


def main():
    for name in PRESETS:
        ratios, ones = zip(*(in_cold_solves(renewcap.preset(name), seed) for seed in range(ROUNDS)), strict=True)
        cost = f"{median(ratios):.0f} cold solves of {1000 * median(ones):.2f} ms"
        print(f"{name}: 1,024 draws cost {cost} (goal: at most {GOAL})")


if __name__ == "__main__":
    main()
