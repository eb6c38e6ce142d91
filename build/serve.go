package main

import (
	"flag"
	"log"
	"net"
	"net/http"
	"testing/fstest"
	"time"

	"residua/web"
)

// serveCommand keeps the site in memory, where no other build can reach it.
func serveCommand(args []string) error {
	flags := flag.NewFlagSet("serve", flag.ContinueOnError)
	addr := flags.String("addr", "127.0.0.1:8080", "the `address` to listen on")
	parseFlags(flags, args)
	built, err := buildSite()
	if err != nil {
		return err
	}
	files := fstest.MapFS{}
	for name, content := range built.files {
		files[name] = &fstest.MapFile{Data: content}
	}
	listener, err := net.Listen("tcp", *addr)
	if err != nil {
		return err
	}
	log.Printf("serving http://%s/", listener.Addr())
	server := http.Server{Handler: web.Handler(files), ReadHeaderTimeout: time.Minute}
	return server.Serve(listener)
}
