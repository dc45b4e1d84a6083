package main_test

import (
	"os"
	"testing"
)

func TestPicturesLieBesideTheSceneAndCountInShards(t *testing.T) {
	d := newTestDir(t)
	d.check(os.Mkdir(d.path("post"), 0o700))
	d.run("frond still koch --size 32 -o post/back.png -o post/logo.png")
	d.write("post/a.toml", "version = 1\nsystem = 'lsystem'\nsize = '64'\nframes = 4\nbackground = 'back.png'\n"+
		"[[layer]]\nkind = 'watermark'\npicture = 'logo.png'\n[[layer]]\nkind = 'glow'\n")

	d.run("frond render post/a.toml --threads 1 -o one.apng -o post/stored.gif")
	d.run("frond render post/stored.gif --threads 3 -o three.apng")
	d.same("one.apng", "three.apng")

	for _, name := range []string{"back", "logo"} {
		d.run("frond render post/a.toml --shard 1/2 -o " + name + "/")
		d.run("frond still dragon --size 32 -o post/" + name + ".png")
		d.ends(2, "frond render post/a.toml --shard 2/2 -o "+name+"/", "another scene")
	}
}
