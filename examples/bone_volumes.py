"""A cohort's bone volumes, as a table. Usage: bone_volumes.py TABLE.csv SCAN..."""
import csv
import sys

import octavo
import octavo.cluster


def bone_figures(bone: octavo.Object) -> list[float]:
    return [bone.volume / 1000, bone.largest().volume / 1000, bone.statistics().mean]


if __name__ == "__main__":
    table, *scans = sys.argv[1:]
    # With a dask.distributed.Client, the same line spreads the scans over a cluster.
    rows = octavo.cluster.map_cohort(bone_figures, scans, preset="bone")
    with open(table, "w", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(["scan", "bone_ml", "largest_part_ml", "mean_hu"])
        # Spreadsheets would take a name that begins with one of these for a formula.
        names = ["./" + scan if scan[0] in "=+-@" else scan for scan in scans]
        writer.writerows([name, *(f"{figure:.2f}" for figure in row)] for name, row in zip(names, rows))
