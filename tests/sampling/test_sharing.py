"""Local processes and a Dask cluster on loopback give what one process gives."""

import json
import socket
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import dask
import distributed
import polars as pl
import pytest

import peon
from peon import workers
from peon.cli.main import main
from tests.tools import TOP, wait_until

pytestmark = pytest.mark.xdist_group("cluster")
WEATHER, RAILWAY = (TOP / "shared" / "examples" / name for name in ("weather.mm", "railway.mm"))


@pytest.fixture(scope="module")
def weather():
    return peon.load(WEATHER)


@pytest.fixture(scope="module")
def client():
    quiet = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}
    with (
        distributed.LocalCluster(
            n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None, scheduler_kwargs=quiet
        ) as cluster,
        distributed.Client(cluster, set_as_default=False) as client,
    ):
        yield client


def parts(folder):
    return sorted(folder.iterdir())


def joined(folder):
    return pl.concat(map(pl.read_parquet, parts(folder)))


def rewrite(file, change):
    change(pl.read_parquet(file)).write_parquet(file)


@pytest.fixture
def results(weather, tmp_path):
    folder = tmp_path / "results"
    weather.sample(25_001, seed=3, start=7, stratify="season").write(f"{folder}/")
    for file in parts(folder):
        rewrite(file, lambda frame: frame.with_columns(outcome=pl.col("case") % 97 != 0))
    return folder


@pytest.mark.parametrize(("ending", "n"), [("csv", 30_001), ("jsonl", 301), ("csv", 0), ("parquet", 301)])
def test_jobs_give_the_same_file(weather, tmp_path, monkeypatch, ending, n):
    monkeypatch.setattr("peon.sampling.parallel._TEXT_CELLS", n)
    sample = weather.sample(n, seed=1, start=5, given="wind=moderate,strong", stratify="season")
    sample.write(tmp_path / f"one.{ending}")
    sample.write(tmp_path / f"two.{ending}", jobs=2)
    for name in (ending, f"{ending}.peon.json"):
        assert (tmp_path / f"one.{name}").read_bytes() == (tmp_path / f"two.{name}").read_bytes()


def test_the_commands_on_a_cluster(client, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)  # the workers are elsewhere
    there = ["--scheduler", client.scheduler.address]
    assert main(["sample", str(RAILWAY), "-n", "10500", "--seed", "2", "-o", "cases", *there]) == 0
    sample = peon.load(RAILWAY).sample(10_500, seed=2)
    assert [file.name for file in parts(tmp_path / "cases")] == ["part-00000.parquet", "part-00001.parquet"]
    assert joined(tmp_path / "cases").equals(sample.frame())
    assert json.loads((tmp_path / "cases.peon.json").read_bytes()).items() >= sample.provenance.items()
    capsys.readouterr()
    reports = []
    for options in ([], there):
        assert main(["conform", str(RAILWAY), "cases", "--json", *options]) == 0
        reports.append(json.loads(capsys.readouterr().out))
    assert reports[0] == reports[1]
    assert reports[0]["cases"] == 10_500


def test_a_killed_worker_changes_nothing(client, weather, tmp_path):
    sample, folder = weather.sample(1_000_003, seed=4, stratify="season"), tmp_path / "cases"
    victim = client.cluster.workers[0].process.process
    with ThreadPoolExecutor(1) as thread:
        writing = thread.submit(sample.write, folder, scheduler=client)
        wait_until(lambda: len(list(tmp_path.glob(".peon-*/part-*"))) >= 2, "the first partitions")
        client.sync(victim.kill)
        assert not folder.exists()
        writing.result()
    assert victim.exitcode
    assert joined(folder).equals(sample.frame())
    assert {file.name for file in tmp_path.iterdir()} == {"cases", "cases.peon.json"}


def _shuffled(folder):
    rows = joined(folder).sample(fraction=1, shuffle=True, seed=1)
    for at, file in enumerate(parts(folder)):
        rows[at::3].write_parquet(file)


def _edited(folder):
    wind = pl.when(pl.col("case") % 5000 == 0).then(pl.lit("gale?")).otherwise(pl.col("wind").cast(pl.String))
    for file in parts(folder)[1:]:
        rewrite(file, lambda frame: frame.with_columns(wind=wind))


@pytest.mark.parametrize(
    ("change", "said"),
    [
        (lambda folder: None, "Drawing again shows"),
        (_shuffled, "Drawing again shows"),
        (_edited, "3 rows changed since or cannot be found in the sample, first row 14994"),
        (lambda folder: parts(folder)[1].unlink(), "allow for 10,000 cases without a result"),
        (lambda folder: parts(folder)[2].unlink(), "stopped early"),
        (lambda folder: parts(folder)[1].write_bytes(parts(folder)[0].read_bytes()), "Some cases have several rows"),
    ],
)
def test_a_cluster_judges_as_one_process(client, weather, results, change, said):
    change(results)
    alone = peon.evaluate(weather, results, outcome="outcome").to_json()
    assert said in alone["conclusion"]
    assert peon.evaluate(weather, results, outcome="outcome", scheduler=client).to_json() == alone


def test_jobs_audit_as_one_process(weather, results):
    _edited(results)
    alone = peon.conform(weather, results, case="case")
    assert alone.problems[0].rows == (14994, 19994, 24994)
    assert peon.conform(weather, results, case="case", jobs=2).to_json() == alone.to_json()


def test_a_workers_refusal_names_the_row(client, weather, results):
    rewrite(parts(results)[2], lambda frame: frame.with_columns(outcome=pl.lit("maybe")))
    with pytest.raises(peon.InputError, match=r"row 20001, column .outcome."):
        peon.evaluate(weather, results, outcome="outcome", scheduler=client)


def test_a_failed_run_leaves_nothing(client, weather, tmp_path, monkeypatch):
    monkeypatch.setattr(workers, "_versions", lambda: "PEON 0.0")
    with pytest.raises(peon.InputError, match="Install the same"):
        weather.sample(10, seed=1).write(tmp_path / "cases", scheduler=client)
    assert not parts(tmp_path)


def test_nothing_in_the_folder_is_lost(weather, tmp_path, monkeypatch):
    sample, folder = weather.sample(10, seed=1), tmp_path / "cases"
    folder.mkdir()
    mine = folder / "part-00000.parquet"
    monkeypatch.setattr("peon.sampling.parallel.shutil.copymode", lambda *_: mine.write_text("mine"))
    for refusal in ("I can't write", "no empty folder"):  # it appears midway, and then is there from the start
        with pytest.raises(peon.InputError, match=refusal):
            sample.write(folder)
        assert (parts(tmp_path), parts(folder), mine.read_text()) == ([folder], [mine], "mine")
    monkeypatch.undo()
    mine.unlink()
    sample.write(folder)
    assert joined(folder).equals(sample.frame())


@pytest.mark.parametrize(
    ("name", "options", "said"),
    [
        ("a.csv", {"jobs": 0}, "from 1 up"),
        ("a", {"scheduler": " "}, "Give an address"),
        ("a", {"jobs": 2, "scheduler": "unused"}, "Give one of them"),
        ("a.csv", {"scheduler": "unused"}, "folder of Parquet files"),
        ("a", {"scheduler": "unused"}, r"freeplane-peon\[dask\]"),
    ],
)
def test_wrong_calls(weather, tmp_path, monkeypatch, name, options, said):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(peon.InputError, match=said):
        weather.sample(10).write(tmp_path / name, **options)
    assert not parts(tmp_path)


def test_only_parquet_is_shared_out(weather):
    with pytest.raises(peon.InputError, match="only Parquet"):
        peon.conform(weather, {"season": ["winter"]}, jobs=2)


def test_no_scheduler_answers(weather, tmp_path):
    with socket.socket() as deaf, dask.config.set({"distributed.comm.timeouts.connect": "0.2s"}):
        deaf.bind(("127.0.0.1", 0))
        with pytest.raises(peon.InputError, match="can't reach a Dask scheduler"):
            weather.sample(10).write(tmp_path / "cases", scheduler=f"tcp://127.0.0.1:{deaf.getsockname()[1]}")


def test_a_scheduler_without_peon_is_named(weather, tmp_path):
    hidden = "import sys\nsys.modules['peon'] = None\n"
    with socket.socket() as free:
        free.bind(("127.0.0.1", 0))
        port = free.getsockname()[1]
    call = ["--host", "127.0.0.1", "--port", str(port), "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    program = f"{hidden}from distributed.cli.dask_scheduler import main\nmain()"
    with subprocess.Popen([sys.executable, "-c", program, *call], stderr=subprocess.DEVNULL) as scheduler:
        try:
            with pytest.raises(peon.InputError, match="The Dask scheduler cannot load PEON"):
                weather.sample(10).write(tmp_path / "cases", scheduler=f"tcp://127.0.0.1:{port}")
        finally:
            scheduler.kill()
