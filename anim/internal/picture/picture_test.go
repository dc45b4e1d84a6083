package picture_test

import (
	"bytes"
	"image"
	"image/color"
	"image/jpeg"
	"slices"
	"testing"

	"github.com/frond/frond/anim/internal/picture"
)

// photo is a JPEG of 32x16 pixels, whose first quarter of the first row of blocks is white.
func photo(t *testing.T, exif string) []byte {
	t.Helper()
	stored := image.NewGray(image.Rect(0, 0, 32, 16))
	for i := range 64 {
		stored.SetGray(i%8, i/8, color.Gray{255})
	}
	var file bytes.Buffer
	if err := jpeg.Encode(&file, stored, nil); err != nil {
		t.Fatal(err)
	}
	head := []byte{0xff, 0xd8, 0xff, 0xe1, 0, byte(8 + len(exif))}
	return slices.Concat(head, []byte("Exif\x00\x00"+exif), file.Bytes()[2:])
}

func exif(orientation int) string {
	return "MM\x00*\x00\x00\x00\x08\x00\x01\x01\x12\x00\x03\x00\x00\x00\x01\x00" +
		string(rune(orientation)) + "\x00\x00"
}

func TestPhotosAreTurnedUpright(t *testing.T) {
	// The EXIF standard says where the first stored row and column belong.
	for orientation, white := range map[int]image.Point{
		1: {0, 0}, 2: {31, 0}, 3: {31, 15}, 4: {0, 15}, 5: {0, 0}, 6: {15, 0}, 7: {15, 31}, 8: {0, 31}, 9: {0, 0},
	} {
		got, err := picture.Decode(photo(t, exif(orientation)))
		if err != nil {
			t.Fatal(err)
		}
		tall := orientation >= 5 && orientation <= 8
		if got.RGBAAt(white.X, white.Y).G < 200 || tall != (got.Rect.Dy() == 32) {
			t.Errorf("orientation %d: the picture is %v, and not white at %v", orientation, got.Rect, white)
		}
	}
}

func TestCutEXIFCountsAsNone(t *testing.T) {
	for length := range len(exif(6)) {
		got, err := picture.Decode(photo(t, exif(6)[:length]))
		if err != nil || got.Rect.Empty() {
			t.Fatalf("with %d bytes: %v", length, err)
		}
	}
}

func TestCoverKeepsTheMiddle(t *testing.T) {
	wide := image.NewRGBA(image.Rect(0, 0, 300, 80))
	for i := range 100 * 80 {
		wide.SetRGBA(100+i%100, i/100, color.RGBA{0, 200, 0, 255})
	}
	square := image.NewRGBA(image.Rect(0, 0, 10, 10))
	picture.Cover(square, wide)

	if !bytes.Equal(square.Pix, bytes.Repeat([]byte{0, 200, 0, 255}, 100)) {
		t.Errorf("the pixels are %v", square.Pix)
	}
}
