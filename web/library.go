package web

import "residua/engine"

func libraryPath(module string) string { return "reference/library/" + module + "/" }

// libraryPages shows each module of the Haskell library. The editor links to a line as #L12.
func libraryPages() ([]Page, error) {
	var pages []Page
	for _, module := range engine.LibraryModules() {
		text, _ := engine.Library(module) // the engine has each module that it lists
		lead := "The definitions that the engine drives when a program uses this module."
		pages = append(pages, documentPage(libraryPath(module), module, lead, libraryPage(module, lead, text)))
	}
	return pages, nil
}
