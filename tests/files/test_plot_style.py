import matplotlib


def test_a_users_matplotlib_settings_do_not_reach_our_plots(run, examples, tmp_path):
    def drawn():
        curves, front = tmp_path / "curves.svg", tmp_path / "front.svg"
        assert run("dynamics", examples / "engine.toml", "--plot", curves).code == 0
        solving = ("solve", examples / "own-parts.toml", "--pareto", "mass,cost", "--plot", front)
        assert run(*solving).code == 0
        return curves.read_bytes(), front.read_bytes()

    plain = drawn()
    theirs = {"text.usetex": True, "axes.titlesize": 40, "savefig.facecolor": "red"}
    with matplotlib.rc_context(theirs):
        assert drawn() == plain
        assert matplotlib.rcParams["text.usetex"]
