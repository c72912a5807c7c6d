// Command go-adapter is an implementation of all v1 suites behind the protocol of spec/adapter.md.
package main

import (
	"fmt"
	"os"

	"pdp/adapter"
)

func main() {
	if len(os.Args) != 2 {
		fmt.Fprintln(os.Stderr, "usage: go-adapter SCHEMAS_DIRECTORY")
		os.Exit(2)
	}
	if err := run(os.Args[1]); err != nil {
		fmt.Fprintln(os.Stderr, "go-adapter:", err)
		os.Exit(2)
	}
}

func run(schemas string) error {
	server, err := adapter.NewServer(os.DirFS(schemas))
	if err != nil {
		return fmt.Errorf("reading the schemas in %s: %w", schemas, err)
	}
	return server.Serve(os.Stdin, os.Stdout)
}
