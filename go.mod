module github.com/frond/frond

go 1.26.8

require (
	github.com/agnivade/levenshtein v1.2.2
	github.com/lucasb-eyer/go-colorful v1.4.1
	golang.org/x/image v0.48.0
	golang.org/x/sys v0.50.0
)

require golang.org/x/text v0.44.0 // indirect
