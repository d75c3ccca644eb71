"""Daily GNSS series around an earthquake that never happened. Given a folder, it writes the sample there."""
import sys
from datetime import datetime, timedelta
from pathlib import Path

import numpy as np

EVENT = datetime(2021, 6, 15, 8, 30)
CENTRE = np.array([-73.2, -36.5])
NOISE = np.array([0.0012, 0.0012, 0.004])
DECAY_DAYS = 12
AFTERSLIP = 0.04
RADIUS, SQUARED_ECCENTRICITY = 6378137, 0.00669438


def step_at(place):
    """A smooth bulge of westward motion, with uplift near its centre and a trough inland."""
    east, north = (place - CENTRE) * [89, 111]
    size = 1.6 / (1 + (east / 110) ** 2 + (north / 130) ** 2) ** 1.5
    return size * np.array([-1, -north / 500, 0.25 * np.cos(east / 70)])


def station(random, place, days):
    """The true step and velocity, and the positions east, north and up: white and flicker noise, and 1% blunders."""
    times = np.array([(day + timedelta(hours=12) - EVENT) / timedelta(days=1) for day in days])[:, None]
    step, velocity = step_at(place), np.array([0.03 - 0.005 * (place[0] - CENTRE[0]), 0.015, 0])
    path = velocity * times / 365.25 + NOISE * np.sin(2 * np.pi * times / 365.25 + random.uniform(0, 7, 3))
    path += step * (times > 0) * (1 + AFTERSLIP * np.log1p(np.maximum(times, 0) / DECAY_DAYS))
    spectrum = np.fft.rfft(random.normal(size=(4 * len(days), 3)), axis=0)
    spectrum[1:] /= np.sqrt(np.linspace(0, 1, len(spectrum))[1:, None])
    flicker = 0.3 * np.fft.irfft(spectrum, axis=0)[:len(days)]
    blunders = (random.random((len(days), 1)) < 0.01) * random.normal(0, 20, (len(days), 3))
    return step, velocity, path + NOISE * (random.normal(size=(len(days), 3)) + flicker + blunders)


def tenv3(name, place, days, positions):
    """The lines of a file. The northing is only roughly the meridian's arc, which no difference depends on."""
    meridian, latitude = round(place[0], 1), np.radians(place[1])
    per_degree = np.radians(RADIUS * np.cos(latitude) / np.sqrt(1 - SQUARED_ECCENTRICITY * np.sin(latitude) ** 2))
    east, north = round((place[0] - meridian) * per_degree), round(place[1] * 110_780)
    errors = " ".join(f"{sd:.6f}" for sd in NOISE)
    for day, (e, n, u) in zip(days, positions.tolist()):
        week, weekday = divmod((day - datetime(1980, 1, 6)).days, 7)
        julian = (day - datetime(1858, 11, 17)).days
        yield (f"{name} {day.strftime('%y%b%d').upper()} {2000 + (julian - 51544) / 365.25:.4f} {julian} {week} "
               f"{weekday} {meridian:6.1f} {east:6} {e:9.6f} {north:9} {n:9.6f}   200 {u:9.6f}  0.0000 {errors} "
               f" 0.000000  0.000000  0.000000 {place[1] + n / 110_950:14.10f} {place[0] + e / per_degree:15.10f} "
               f"{200 + u:11.5f}\n")


def write_network(folder, count, days_each_side, seed=1):
    """A tenv3 file for each station. Returns each one's true step and velocity, by name."""
    random = np.random.default_rng(seed)
    days = [datetime(*EVENT.timetuple()[:3]) + timedelta(days=day) for day in range(-days_each_side, days_each_side)]
    Path(folder).mkdir(parents=True)
    truth = {}
    for number, place in enumerate(CENTRE + random.uniform([0, -2.5], [3, 2.5], (count, 2))):
        name = f"S{number:03}"
        step, velocity, positions = station(random, place, days)
        Path(folder, f"{name}.tenv3").write_text("".join(tenv3(name, place, days, positions)))
        truth[name] = step, velocity
    return truth


def write_sample(folder):
    """Small tables instead, of which one has a gap across the event and one ends before it."""
    random = np.random.default_rng(6)
    days = [datetime(2021, 3, 1) + timedelta(days=day) for day in range(200)]
    Path(folder, "series").mkdir(parents=True)
    truth = ["station,lon,lat,east,north,up"]
    for number in range(24):
        place = CENTRE + [0.1 + number % 4 * 0.8, number // 4 * 0.8 - 2] + random.uniform(-0.25, 0.25, 2)
        name = f"SY{number + 1:02}"
        step, _, positions = station(random, place, days)
        missing = {"SY14": range(100, 120), "SY04": range(90, 200)}.get(name, [])
        rows = [f"{name},{day:%Y-%m-%d},{place[0]:.4f},{place[1]:.4f},{e:.1f},{n:.1f},{u:.1f},1.2,1.2,4\n"
                for i, (day, (e, n, u)) in enumerate(zip(days, 1000 * positions)) if i not in missing]
        header = "station,date,lon,lat,east_mm,north_mm,up_mm,sd_east_mm,sd_north_mm,sd_up_mm\n"
        Path(folder, "series", f"{name}.csv").write_text(header + "".join(rows))
        truth.append(",".join([name, *(f"{value:.4f}" for value in [*place, *step])]))
    Path(folder, "true_steps.csv").write_text("\n".join(truth) + "\n")


if __name__ == "__main__":
    write_sample(sys.argv[1])
