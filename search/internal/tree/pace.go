package tree

const (
	maxWindow    = 256
	spareWindow  = 8    // spare branches go out only while fewer tasks than this are
	wanderBudget = 1500 // pivots for one try of local search
)

// pace measures the work since the best gadget was found, and sizes the next
// tasks by it. Nothing here may depend on the clock or the number of workers.
type pace struct {
	reports  int
	pivots   int // in the tree
	wandered int // pivots of local search
	wanders  int // its tasks, counted as they go out
}

func (p *pace) advance(r *Report) {
	if p.reports++; r.Local {
		p.wandered += int(r.Pivots)
	} else {
		p.pivots += int(r.Pivots)
	}
}

// window is how many tasks may be out at once. While the best gadget changes
// often, tasks are few and short, so that little is done against a stale bound.
func (p *pace) window() int { return min(4+p.reports/4, maxWindow) }

// budget is a task's number of pivots.
func (p *pace) budget() int { return min(1000+p.pivots/64, 50_000) }

// wanderDue gives local search nothing in a small tree, then up to as much as
// the tree, and ever less as the best gadget goes on standing.
func (p *pace) wanderDue() bool {
	const start, eager = 10_000, 100_000
	allowed := min(p.pivots-start, eager+p.pivots/16)
	return max(p.wandered, p.wanders*wanderBudget/3) < allowed
}
