package main

import (
	"encoding/json"
	"fmt"
	"os"
	"time"

	"residua/engine"
	"residua/engine/examples"
)

// timeGallery times every strategy on every example. Given the browser's
// report, it also sets the wasm engine against the native one.
func timeGallery(browserReport string) error {
	var browser struct{ WarmMicros map[string]map[string]float64 } // by example, then strategy
	if browserReport != "" {
		text, err := os.ReadFile(browserReport)
		if err != nil {
			return err
		}
		if err := json.Unmarshal(text, &browser); err != nil {
			return err
		}
	}
	native, wasm := series{}, series{}
	for _, strategy := range engine.Strategies() {
		times := series{}
		for _, example := range examples.All() {
			request := example.Request
			request.Strategy = strategy.Name
			millis, err := timeExample(request)
			if err != nil {
				return fmt.Errorf("%s: %w", example.Name, err)
			}
			times[example.Name] = millis
			if micros, ok := browser.WarmMicros[example.Name][strategy.Name]; ok {
				key := example.Name + " under " + strategy.Name
				native[key], wasm[key] = millis, max(micros/1000, millis) // the browser's clock can miss a short run
			}
		}
		fmt.Printf("%-14s  %s\n", strategy.Name, times.describe("ms"))
	}
	if len(wasm) > 0 {
		fmt.Println("wasm against native:", wasm.against(native))
	}
	return nil
}

// timeExample counts all of auto's work, its check included.
func timeExample(request engine.Request) (millis float64, err error) {
	if request.Strategy != "auto" {
		_, millis, err = warm(request)
		return millis, err
	}
	start := time.Now()
	_, err = engine.Transform(request)
	return millisSince(start), err
}
