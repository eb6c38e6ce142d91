package api

import (
	"fmt"

	"residua/engine"
)

// lastTree is the tree of the result that was last asked about, since each step of a replay asks again.
var lastTree struct {
	result *engine.Result
	tree   *engine.Tree
}

func treeOf(result *engine.Result) *engine.Tree {
	if lastTree.result != result {
		lastTree.result, lastTree.tree = result, result.Tree()
	}
	return lastTree.tree
}

func drawTree(result *engine.Result, view engine.View) (*engine.Drawing, error) {
	return treeOf(result).Draw(view), nil
}

func explainStep(result *engine.Result, view engine.View) (*engine.Step, error) {
	return treeOf(result).Step(view), nil
}

type inspectParams struct {
	View engine.View `json:"view"`
	Node int         `json:"node"`
}

func inspectNode(result *engine.Result, params inspectParams) (*engine.Account, error) {
	if account := treeOf(result).Inspect(params.View, params.Node); account != nil {
		return account, nil
	}
	return nil, fmt.Errorf("the tree has no node %d", params.Node)
}

func wholeDOT(result *engine.Result, _ struct{}) (string, error) { return result.DOT(), nil }

func explainResult(result *engine.Result, _ struct{}) (*engine.Explanation, error) {
	return treeOf(result).Explain()
}

func listOrigins(result *engine.Result, _ struct{}) (*engine.Explanation, error) {
	return treeOf(result).Origins()
}
