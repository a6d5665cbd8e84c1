"""Where each public name comes from."""

# These give the results their text, HTML and JSON.
import selector.present.explanation_json
import selector.present.machine_study
import selector.present.picks
import selector.standardise.wording  # noqa: F401
from selector.batch.rows import BatchRow as BatchRow
from selector.batch.running import solve_batch as solve_batch
from selector.catalog.misprints.check import CatalogCheck as CatalogCheck
from selector.catalog.misprints.check import check_catalog as check_catalog
from selector.explain.explanation import Explanation as Explanation
from selector.explain.explanation import explain_task as explain_task
from selector.explain.rejected import rejected_pairs as rejected_pairs
from selector.pick import Pick as Pick
from selector.pick import PickResult as PickResult
from selector.pick import pick_coupling as pick_coupling
from selector.pick import pick_motor as pick_motor
from selector.pick import pick_reducer as pick_reducer
from selector.pick.belt import pick_belt as pick_belt
from selector.pick.chain import pick_chain as pick_chain
from selector.report.dynamics_plot import plot_dynamics as plot_dynamics
from selector.report.trade_plot import plot_trade as plot_trade
from selector.report.writing import write_report as write_report
from selector.result.check import Check as Check
from selector.result.drive import Drive as Drive
from selector.result.solution import Result as Result
from selector.result.solution import solve_task as solve_task
from selector.search.constraint_problem import constraint_problem as constraint_problem
from selector.standardise.planning import standardise_plant as standardise_plant
from selector.standardise.plant import Plant as Plant
from selector.study.dynamics_result import DynamicsResult as DynamicsResult
from selector.study.speed_fluctuation import study_dynamics as study_dynamics
from selector.task.task import Task as Task
from selector.task.task import load_task as load_task
