package main

import (
	"context"
	"encoding/json"
	"path/filepath"
	"strings"
	"testing"
)

const huntGraph = "hunt --class graph --lp config --machines 4 --jobs 6 --max-time 2 --time-limit 0"

func TestHuntWritesWhatVerifies(t *testing.T) {
	for objective, want := range map[string]string{"makespan": `"lp":"2","opt":"3","ratio":"3/2"`, "maxmin": `"lp":"2","opt":"1","ratio":"2"`} {
		instance, proof := filepath.Join(t.TempDir(), "gap.csv"), filepath.Join(t.TempDir(), "proof.json")
		args := append(strings.Fields(huntGraph), "--objective", objective, "--json", "--instance", instance, "--certificate", proof)
		got := invoke(t.Context(), "", args...)
		if got.status != 0 || !strings.Contains(got.out, want) || !json.Valid([]byte(got.out)) || got != invoke(t.Context(), "", args...) {
			t.Errorf("%s: got %+v, want %s twice", objective, got, want)
		}
		if v := invoke(t.Context(), "", "verify", instance, proof); v.status != 0 || !strings.Contains(v.out, "config LP is 2") || !strings.Contains(v.out, "optimal") {
			t.Errorf("%s: %+v", objective, v)
		}
	}
}

func TestHuntEnds(t *testing.T) {
	for flags, want := range map[string]struct {
		status int
		text   string
	}{
		"--machines 3":           {0, "exhaustive"},
		"--steps 5":              {0, "a larger gap may exist"},
		"--time-limit 1ns":       {0, "stopped"},
		"--class tree":           {2, "no class"},
		"--jobs 0":               {2, "at least 1"},
		"--lp capped":            {2, "capped"},
		"--instance gap.png":     {2, ".csv"},
		"--instance no/such.csv": {2, "no folder"},
		"--claim 1":              {2, "--lp"},
	} {
		got := invoke(t.Context(), "", strings.Fields(huntGraph+" "+flags)...)
		if got.status != want.status || !strings.Contains(got.out+got.err, want.text) {
			t.Errorf("%s: got %+v, want %+v", flags, got, want)
		}
	}
}

func TestHuntInterrupted(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	got := invoke(ctx, "", strings.Fields(huntGraph+" --json")...)
	if got.status != 0 || !strings.Contains(got.out, `"largest":false`) || !strings.Contains(got.err, "interrupted") {
		t.Errorf("got %+v", got)
	}
}

func TestHuntClaim(t *testing.T) {
	got := invoke(t.Context(), "", strings.Fields("hunt --class graph --claim 1 --machines 2 --jobs 3 --max-time 2 --json")...)
	if got.status != 0 || !strings.Contains(got.out, `"end":"exhausted"`) || !strings.Contains(got.out, `"instance":null`) {
		t.Errorf("got %+v", got)
	}
}
