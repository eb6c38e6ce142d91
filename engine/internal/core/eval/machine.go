package eval

import (
	"slices"

	"residua/engine/internal/core/number"
)

// A frame says what to do with the value being computed.
type frame struct {
	kind frameKind
	info int32
	ref  ref
}

type frameKind int32

const (
	frameUpdate   frameKind = iota // store it in the thunk ref
	frameArgument                  // apply it to ref
	frameCase                      // select a branch of the node info, in the environment ref
	frameFirst                     // it is the first operand of the node info, in the environment ref
	frameSecond                    // it is the second operand of the node info, and ref the first
	frameOrigin                    // it is the part that was last chosen
	frameFlatten                   // add it to a side of a comparison

	// These get no value. They wait under a frameFlatten until its term is flat.
	framePending // flatten ref next
	frameRight   // flatten the right side of the node info, in the environment ref
	frameDecide  // compare the sides of the node info, and go on in the environment ref
	frameMark    // a side starts at flat[info]
)

func (m *Machine) push(kind frameKind, info int32, r ref) {
	m.stack = append(m.stack, frame{kind, info, r})
}

func (m *Machine) pop() frame {
	f := m.stack[len(m.stack)-1]
	m.stack = m.stack[:len(m.stack)-1]
	return f
}

// run evaluates the cell r. With a node n, the machine evaluates n in the
// environment r; without, r is a thunk to enter or a value for the frame on top.
func (m *Machine) run(r ref, fuel int) Head {
	var n *node
	maxFrames := m.Memory / 6
	for m.limit = m.Work + fuel; m.Work < m.limit; m.Work++ {
		if m.cramped() || len(m.stack) > maxFrames {
			live := r
			if !m.reserve(&live) || len(m.stack) > maxFrames {
				return m.abandon(OutOfMemory, none)
			}
			r = live
		}
		if n != nil {
			if m.stepper != nil {
				m.stepper.entering(n, r)
			}
			if n, r = m.evaluate(n, r); n != nil {
				continue
			}
		}
		switch m.tag(r) {
		case tagThunk:
			n, r = m.enter(r)
			continue
		case tagStuck:
			return m.abandon(Status(m.words[r+offInfo]), m.words[r+offEnv])
		case tagValue:
			r = m.words[r+offEnv]
		}
		for len(m.stack) > 0 && m.stack[len(m.stack)-1].kind == frameUpdate {
			m.overwrite(m.pop().ref, tagValue, 0, r)
		}
		if len(m.stack) == 0 {
			return m.head(r)
		}
		if m.stepper != nil {
			m.stepper.returning(r)
		}
		var failure Status
		if n, r, failure = m.resume(r); failure != Constructed {
			return m.abandon(failure, r)
		}
	}
	return m.abandon(OutOfFuel, none)
}

// evaluate takes n apart until it comes to a cell or has made a call.
func (m *Machine) evaluate(n *node, env ref) (*node, ref) {
	for {
		switch n.op {
		case opLocal:
			return nil, m.lookup(n, env)
		case opCase:
			m.push(frameCase, n.id, env)
			n = n.kids[0]
		case opCall:
			m.Cost.Steps += int(n.cost)
			return n.kids[0].kids[0], m.bind(n.kids[1:], env, none)
		case opCon:
			m.Cost.Allocations += int(n.cost)
			m.cells[n.a] += int(n.cost)
			cell := m.allocate(tagCon, n.a, len(n.kids))
			m.delayAll(cell+offFields, n.kids, env)
			return nil, cell
		case opApply:
			m.Cost.Steps += int(n.cost)
			for i := len(n.kids) - 1; i > 0; i-- {
				m.push(frameArgument, 0, m.delay(n.kids[i], env))
			}
			return n.kids[0], env
		case opIf:
			m.push(frameMark, int32(len(m.flat)), none)
			m.push(frameRight, n.id, env)
			m.push(frameFlatten, 0, none)
			n = n.kids[0]
		case opPrim:
			m.push(frameFirst, n.id, env)
			n = n.kids[0]
		case opRaise:
			return nil, m.stuck(Raised, m.delay(n.kids[0], env))
		case opLarge:
			return nil, m.newNumber(n.literal)
		case opLet:
			return n.kids[1], m.bind(n.kids[:1], env, env)
		case opLetrec:
			return n.kids[len(n.kids)-1], m.bindRecursively(n.kids[:len(n.kids)-1], env)
		case opUnknown:
			if m.choose(n) && m.tracing() {
				m.push(frameOrigin, 0, none)
			}
			return n, env
		default:
			return nil, m.delay(n, env)
		}
	}
}

func (m *Machine) lookup(n *node, env ref) ref {
	for range n.b {
		env = m.words[env+offEnv]
	}
	return m.words[env+offSlots+n.a]
}

// delay returns a cell for n without evaluating anything.
func (m *Machine) delay(n *node, env ref) ref {
	switch n.op {
	case opLocal:
		return m.lookup(n, env)
	case opConstant:
		return constant(Con(n.a))
	case opSmall:
		return m.newSmall(n.of, int64(uint32(n.a))|int64(n.b)<<32)
	case opGlobal:
		if m.globals[n.a] == none {
			m.globals[n.a] = m.suspend(n.kids[0], none)
		}
		return m.globals[n.a]
	}
	return m.suspend(n, env)
}

// suspend is delay without a look at the environment, which may be unfinished.
func (m *Machine) suspend(n *node, env ref) ref {
	if n.op == opLambda {
		return m.capture(tagClosure, n, env)
	}
	return m.capture(tagThunk, n, env)
}

func (m *Machine) delayAll(at ref, nodes []*node, env ref) {
	for i, n := range nodes {
		m.words[at+ref(i)] = m.delay(n, env)
	}
}

func (m *Machine) newFrame(slots int, parent ref) ref {
	cell := m.allocate(tagFrame, 0, 1+slots)
	m.words[cell+offEnv] = parent
	return cell
}

// bind extends the environment parent with values, which belong to env.
func (m *Machine) bind(values []*node, env, parent ref) ref {
	inner := m.newFrame(len(values), parent)
	m.delayAll(inner+offSlots, values, env)
	return inner
}

func (m *Machine) bindRecursively(values []*node, env ref) ref {
	inner := m.newFrame(len(values), env)
	for i, n := range values {
		m.words[inner+offSlots+ref(i)] = m.suspend(n, inner)
	}
	return inner
}

// enter starts on a thunk. Those of inputs are shared in either order.
func (m *Machine) enter(thunk ref) (*node, ref) {
	n, env := m.code[m.words[thunk+offInfo]], m.words[thunk+offEnv]
	if m.order == ByNeed || n.cost == 0 {
		m.overwrite(thunk, tagStuck, int32(Loops), none)
		m.push(frameUpdate, 0, thunk)
	}
	return n, env
}

// resume hands value to the frame on top. If that fails, it returns the value and why.
func (m *Machine) resume(value ref) (*node, ref, Status) {
	kind, function := m.stack[len(m.stack)-1].kind, m.tag(value) == tagClosure
	switch {
	case kind == frameFirst, kind == frameSecond:
		n, r := m.operate(value)
		return n, r, Constructed
	case kind == frameOrigin:
		m.pop()
		return nil, m.originate(value, Origin{Part: m.chosen}), Constructed
	case kind == frameCase && function:
		return nil, value, CaseOfFunction
	case kind == frameCase:
		return m.selectBranch(value)
	case kind == frameArgument && function:
		n, r := m.call(value)
		return n, r, Constructed
	case kind == frameArgument:
		return nil, value, NotAFunction
	case function:
		return nil, value, ComparedFunction
	case len(m.flat) > m.Memory/3:
		return nil, none, OutOfMemory
	}
	n, r := m.flatten(value)
	return n, r, Constructed
}

func (m *Machine) selectBranch(value ref) (*node, ref, Status) {
	f := m.pop()
	n, env := m.code[f.info], f.ref
	m.Cost.Steps += int(n.cost)
	if m.tag(value) == tagNumber {
		return nil, value, NoBranch
	}
	if m.tracing() {
		m.traceCase(n, value)
	}
	con, fields := m.open(value)
	i := slices.Index(n.cons, con)
	if i < 0 {
		return nil, value, NoBranch
	}
	if len(fields) > 0 {
		env = m.newFrame(len(fields), env)
		for j, field := range fields {
			m.words[env+offSlots+ref(j)] = field
		}
	}
	return m.take(n.kids[1+i]), env, Constructed
}

func (m *Machine) take(branch *node) *node {
	if m.hits[branch.branch]++; m.tracing() && branch.branch > 0 {
		m.tracer.Taken = append(m.tracer.Taken, branch.branch-int32(m.running.first))
	}
	return branch
}

// call gives closure the arguments on the stack, and enters it if they are enough.
func (m *Machine) call(closure ref) (*node, ref) {
	lambda, held := m.code[m.words[closure+offInfo]], m.refs(closure)
	cell := m.allocate(tagFrame, lambda.id, 1+int(lambda.a))
	slots := m.refs(cell)
	filled := copy(slots, held)
	for ; filled < len(slots); filled++ {
		if len(m.stack) == 0 || m.stack[len(m.stack)-1].kind != frameArgument {
			m.top = cell
			return nil, m.allocate(tagClosure, lambda.id, filled)
		}
		slots[filled] = m.pop().ref
	}
	return lambda.kids[0], cell
}

func (m *Machine) demand() Demand {
	for _, f := range slices.Backward(m.stack) {
		switch f.kind {
		case frameCase:
			return Demand{Matched, m.code[f.info].brand}
		case frameArgument:
			return Demand{Use: Applied}
		case frameFlatten:
			return Demand{Use: Compared}
		case frameFirst, frameSecond:
			if number.Op(m.code[f.info].a) == number.Seq {
				return Demand{Use: Observed}
			}
			return Demand{Use: Computed}
		}
	}
	return Demand{Use: Observed}
}

func (m *Machine) head(value ref) Head {
	if m.tag(value) == tagClosure {
		return Head{Function, NoCon, m.expose(value)}
	}
	if m.tag(value) == tagNumber {
		return Head{Constructed, m.literal(m.operand(value)), m.expose()}
	}
	con, fields := m.open(value)
	return Head{Constructed, con, m.expose(fields...)}
}

// abandon empties the stack. The thunks on it were waiting for what went wrong,
// so they would go wrong in the same way.
func (m *Machine) abandon(status Status, culprit ref) Head {
	head := Head{Status: status, Con: NoCon}
	switch {
	case status == Raised && m.Mute:
		head.Status = NoBranch
	case status == Raised:
		head.Parts = m.expose(culprit)
	case culprit != none && m.tag(culprit) == tagCon:
		head.Con, _ = m.open(culprit)
		culprit = constant(head.Con)
	default:
		culprit = none
	}
	for _, f := range m.stack {
		if f.kind == frameUpdate {
			m.overwrite(f.ref, tagStuck, int32(status), culprit)
		}
	}
	m.stack, m.flat = m.stack[:0], m.flat[:0]
	return head
}
