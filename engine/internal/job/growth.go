package job

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"residua/engine/internal/evidence/measure"
)

// Growth is what the input and the residual cost as their inputs grow.
type Growth struct {
	// Input and Residual name the growth of steps by need: "constant", "log n",
	// "linear", "n log n", "quadratic", "cubic", "exponential" or "unclear".
	Input    string `json:"input"`
	Residual string `json:"residual"`

	Axis   string   `json:"axis"`   // "input size", or "result depth" if the result is infinite
	Shapes []string `json:"shapes"` // of the inputs; a point is the worst of them
	Need   *Curves  `json:"need"`
	Name   *Curves  `json:"name,omitempty"`
}

// Curves are the costs of both programs under one order of evaluation.
type Curves struct {
	Input    Curve `json:"input"`
	Residual Curve `json:"residual"`
}

// A Curve is one program's costs. It ends early where the program became too slow to measure.
type Curve struct {
	Growth string  `json:"growth"`
	Points []Point `json:"points"`
}

// A Point is the cost at one size.
type Point struct {
	Size int `json:"size"`
	Cost
}

// A Gain is the input's costs by need divided by the residual's, at the largest size at
// which both were measured. A ratio is absent if the residual's count is 0.
type Gain struct {
	Size        int      `json:"size"`
	Steps       *float64 `json:"steps,omitempty"`
	Allocations *float64 `json:"allocations,omitempty"`
	Comparisons *float64 `json:"comparisons,omitempty"`

	// Better is set if some count is clearly lower, and the steps are not clearly higher.
	Better  bool   `json:"better"`
	Message string `json:"message"` // such as "4× fewer steps, no list built"
}

// A ratio this close to 1 is no change, and beside the steps only a larger one is worth its words.
const noticeable, notable = 1.05, 1.25

// gain words what was measured. The size is named if the figure depends on it.
func gain(measured measure.Gain, bySize bool) *Gain {
	before, after := measured.Before, measured.After
	g := &Gain{
		Size: measured.Size, Steps: ratio(before.Steps, after.Steps),
		Allocations: ratio(before.Allocations, after.Allocations), Comparisons: ratio(before.Comparisons, after.Comparisons),
	}
	steps, direction := change(before.Steps, after.Steps, "steps", noticeable)
	if direction == 0 {
		steps = "about as many steps"
		if before.Steps == after.Steps {
			steps = "as many steps"
		}
	} else if bySize && after.Steps > 0 {
		steps += " at size " + strconv.Itoa(g.Size)
	}
	g.Better = direction > 0
	clauses := []string{steps}
	add := func(clause string, way int) {
		// Figures that only repeat that of the steps would make the line long.
		if way != 0 && (way != direction || strings.HasPrefix(clause, "no ")) {
			clauses, g.Better = append(clauses, clause), g.Better || way > 0 && direction == 0
		}
	}
	if measured.NoList {
		add("no list built", 1)
	} else {
		add(change(before.Allocations, after.Allocations, "allocations", notable))
	}
	if comparisons, way := change(before.Comparisons, after.Comparisons, "comparisons", notable); way != 0 {
		clauses, g.Better = append(clauses, comparisons), g.Better || way > 0 && direction == 0
	}
	g.Message = strings.Join(clauses, ", ")
	return g
}

func ratio(before, after int) *float64 {
	if after == 0 {
		return nil
	}
	return new(float64(before) / float64(after))
}

// change words what became of a count. The direction is 1 if it fell by that factor at least, and -1 if it rose.
func change(before, after int, noun string, factor float64) (clause string, direction int) {
	r := float64(before) / float64(after)
	switch {
	case before == after:
	case after == 0:
		return "no " + noun + " left", 1
	case before == 0:
		return fmt.Sprintf("%d more %s", after, noun), -1
	case r >= factor:
		return times(r) + " fewer " + noun, 1
	case 1/r >= factor:
		return times(1/r) + " more " + noun, -1
	}
	return "", 0
}

func times(r float64) string {
	if r < 10 {
		return strconv.FormatFloat(math.Round(10*r)/10, 'f', -1, 64) + "×"
	}
	return strconv.Itoa(int(math.Round(r))) + "×"
}
