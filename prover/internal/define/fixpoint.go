package define

import (
	"sync"

	"eris-prove/prover/env"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/syntax"
)

func (d declaration) fixpoint(command *syntax.Fixpoint) (meanings []*env.Meaning) {
	var vars, constants []kernel.Term
	var scopes []struct {
		types  []string
		params []kernel.Term
		result kernel.Type
	}
	for _, f := range command.Functions {
		b := d.scope().Under(f.Binders, nil, &syntax.Bool{})
		result := d.scope(b.Types...).Type(f.Result)
		ty := kernel.Arrows(typesOf(b.Params), result)
		vars, constants = append(vars, kernel.Variable(f.Name.Name, ty)), append(constants, kernel.DeclareConstant(d.Env.Label(f.Name.Name), ty).Term())
		scopes = append(scopes, struct {
			types  []string
			params []kernel.Term
			result kernel.Type
		}{b.Types, b.Params, result})
	}
	e := d.Env
	for i, f := range command.Functions {
		s := d.scope(scopes[i].types...)
		params := scopes[i].params
		s.Vars = append(append(s.Vars, vars...), params...)
		body := s.Term(f.Body, scopes[i].result).Substitute(vars, constants)
		statement := kernel.Forall(params, kernel.Eq.Of(kernel.Apply(constants[i], params...), body))
		unfold := d.record(f.Name.Name, statement)
		if !d.recorded {
			unfold, _ = kernel.Postulate(e.Label(f.Name.Name), kernel.Admitted, nil, statement)
		}
		info := &env.Constant{Constant: constants[i].Constant(), Role: env.Measured, Params: namesOf(params), Unfold: func() kernel.Theorem { return unfold }}
		if f.Measure == nil {
			info.Role = env.Structural
			info.Equations = sync.OnceValue(func() []kernel.Theorem { return splitter{Rules: logic.New(e, nil)}.equations(unfold, len(params)) })
		}
		meanings = append(meanings, &env.Meaning{Constant: info})
	}
	return meanings
}
