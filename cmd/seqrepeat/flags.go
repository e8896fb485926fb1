package main

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/seqrepeat/seqrepeat/resources"
)

// A parsedValue is a flag with a parser of its own. It shows the value in force and not
// what was typed, which is what a summary must tell and shards must agree on.
type parsedValue[T any] struct {
	value *T
	parse func(string) (T, error)
}

func parsed[T any](value *T, byDefault T, parse func(string) (T, error)) pflag.Value {
	*value = byDefault
	return &parsedValue[T]{value, parse}
}

func (v *parsedValue[T]) String() string { return fmt.Sprint(*v.value) }
func (v *parsedValue[T]) Type() string   { return "value" }

func (v *parsedValue[T]) Set(s string) (err error) {
	*v.value, err = v.parse(s)
	return err
}

// count returns a flag that takes a whole number, 0 or more, also written like 1e9.
func count(value *int, byDefault int) pflag.Value {
	return parsed(value, byDefault, func(s string) (int, error) {
		n, err := strconv.ParseFloat(s, 64)
		if err != nil || n < 0 || n >= 1<<62 || n != math.Trunc(n) {
			return 0, errors.New("want a whole number, 0 or more")
		}
		return int(n), nil
	})
}

// choiceFlag adds a flag that takes one of the choices, in either case.
func choiceFlag(cmd *cobra.Command, value *string, name, byDefault, help string, choices ...string) {
	cmd.Flags().Var(parsed(value, byDefault, func(s string) (string, error) {
		if s = strings.ToLower(s); !slices.Contains(choices, s) {
			return "", errors.New("want " + oneOf(choices))
		}
		return s, nil
	}), name, help+": "+oneOf(choices))
	completeWith(cmd, name, choices)
}

// completeWith tells the shells' completion what a flag takes.
func completeWith(cmd *cobra.Command, flag string, choices []string) {
	must(cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(choices, cobra.ShellCompDirectiveNoFileComp)))
}

// inputFileFlag adds a flag that names a file to read.
func inputFileFlag(cmd *cobra.Command, path *string, name, help string) {
	cmd.Flags().StringVar(path, name, "", help)
	must(cmd.MarkFlagFilename(name))
}

// namesInputFile reports whether inputFileFlag added the flag.
func namesInputFile(flag *pflag.Flag) bool {
	_, marked := flag.Annotations[cobra.BashCompFilenameExt]
	return marked
}

// oneOf lists the choices as "a, b or c".
func oneOf(choices []string) string {
	last := len(choices) - 1
	if last == 0 {
		return choices[0]
	}
	return strings.Join(choices[:last], ", ") + " or " + choices[last]
}

func parseShard(s string) (resources.Shard, error) {
	const mostShards = 1_000_000
	before, after, _ := strings.Cut(s, "/")
	i, _ := strconv.Atoi(before)
	n, _ := strconv.Atoi(after)
	if i < 1 || i > n || n > mostShards {
		return resources.Shard{}, fmt.Errorf("want I/N with 1 <= I <= N <= %d, such as 1/4", mostShards)
	}
	return resources.Shard{Index: i - 1, Count: n}, nil
}

// must panics at a mistake in the declaration of a flag.
func must(err error) {
	if err != nil {
		panic(err)
	}
}
