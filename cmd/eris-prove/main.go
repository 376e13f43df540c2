// Command eris-prove is an interactive proof assistant for Eris.
package main

import (
	"context"
	"flag"
	"fmt"
	"os"
	"strings"

	"eris-prove/prover"
	"eris-prove/stdlib"
	"eris-prove/tactics"
)

func main() {
	flags := flag.NewFlagSet("check", flag.ExitOnError)
	library := flags.String("library", "", "read the library from this folder")
	fresh := flags.Bool("fresh", false, "replay the library too")
	_ = flags.Parse(os.Args[2:])
	config := prover.Config{Tactics: tactics.Table(), Library: stdlib.Files(), Fresh: *fresh}
	if *library != "" {
		config.Library = os.DirFS(*library)
	}
	p, status := prover.New(config), 0
	for _, path := range flags.Args() {
		var report *prover.Report
		data, err := os.ReadFile(path)
		if name, ok := strings.CutPrefix(path, *library+"/"); ok && *library != "" {
			report, err = p.CheckLibrary(context.Background(), strings.TrimSuffix(name, ".proof"))
		} else if err == nil {
			report = p.Check(context.Background(), path, string(data))
		}
		if err != nil {
			fmt.Println(err)
			os.Exit(2)
		}
		for _, text := range report.Output {
			fmt.Println(text)
		}
		for _, d := range report.Diagnostics {
			fmt.Println(d)
			status = 1
		}
	}
	os.Exit(status)
}
