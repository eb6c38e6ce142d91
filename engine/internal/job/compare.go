package job

import (
	"slices"
	"strings"

	"residua/engine/internal/core/term"
	"residua/engine/internal/evidence/proof"
	"residua/engine/internal/super/strategy"
)

// Refuted is the status of a [Row] whose residual failed its check, and the
// verdict on an equation that has a counterexample.
const Refuted = "refuted"

// A Row is one strategy's line in a comparison. [Transform] with its Strategy gives the residual and the tree.
type Row struct {
	Strategy string `json:"strategy"`
	Status   string `json:"status"`           // "complete", "partial" or "refuted"
	Reason   string `json:"reason,omitempty"` // why it is not complete
	Nodes    int    `json:"nodes"`
	Size     int    `json:"size"`
	Micros   int64  `json:"micros"`
	Growth   string `json:"growth,omitempty"` // of the residual, by need
	Gain     *Gain  `json:"gain,omitempty"`   // what it costs beside the input
	Cost     string `json:"cost,omitempty"`   // the steps of that, such as "4× fewer steps"
	Check    string `json:"check,omitempty"`  // such as "agrees on 200 inputs"
	SameAs   string `json:"sameAs,omitempty"` // an earlier strategy with the same residual, up to names
}

// A Comparison is every strategy on one program.
type Comparison struct {
	Size     int          `json:"size"`   // of the input
	Growth   string       `json:"growth"` // of the input, by need
	Rows     []Row        `json:"rows"`
	Warnings []Diagnostic `json:"warnings,omitempty"`
}

// Compare runs every strategy, each with the whole budget, whichever the request
// names. If progress is not nil, it gets the table so far after each row.
func Compare(request Request, progress func(*Comparison)) (comparison *Comparison, err error) {
	defer guard(request, &err)
	j, err := newJob(request)
	if err != nil {
		return nil, err
	}
	table := Comparison{Size: j.program.Reachable().Size(), Growth: j.costs().Baseline.Growth().String(), Warnings: diagnostics(j.unit.Warnings)}
	var residuals []*term.Program
	for _, name := range strategy.Names() {
		result := j.transform(name, j.budget)
		row := Row{Strategy: name, Status: result.Status, Reason: result.Reason, Nodes: result.Nodes, Size: result.Size, Micros: result.Micros}
		residual := result.outcome.Residual
		i := slices.IndexFunc(residuals, func(p *term.Program) bool { return proof.Renaming(p, residual) })
		if i >= 0 && table.Rows[i].Status != Refuted {
			row.SameAs, row.Growth, row.Gain, row.Check = table.Rows[i].Strategy, table.Rows[i].Growth, table.Rows[i].Gain, table.Rows[i].Check
		} else {
			j.assess(&row, result)
		}
		if row.Gain != nil {
			row.Cost, _, _ = strings.Cut(row.Gain.Message, ", ")
		}
		residuals, table.Rows = append(residuals, residual), append(table.Rows, row)
		if soFar := table; progress != nil {
			progress(&soFar)
		}
	}
	return &table, nil
}

func (j *job) assess(row *Row, result *Result) {
	if !j.request.NoCheck {
		if err := j.check(result); err != nil {
			row.Status, row.Reason = Refuted, err.Error()
			return
		}
		row.Check = result.Check.Message
	}
	j.measure(result, false)
	row.Growth, row.Gain = result.Growth.Residual, result.Gain
}
