package safefile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
)

// Open opens an ordinary file. It refuses a pipe or a device, which may never answer or never end.
func Open(path string) (*os.File, error) {
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return nil, err
	case info.IsDir():
		return nil, &fs.PathError{Op: "open", Path: path, Err: errors.New("it is a folder, not a file")}
	case !info.Mode().IsRegular():
		return nil, &fs.PathError{Op: "open", Path: path, Err: errors.New("it is a pipe or a device; save it to a file first")}
	}
	return os.Open(path)
}

// ReadFile reads an ordinary file of at most limit bytes, which is a whole number of MiB.
func ReadFile(path string, limit int64) ([]byte, error) {
	file, err := Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return ReadRest(file, nil, limit)
}

// ReadRest returns head, which was read from file, and all that follows it. Its limit is as ReadFile's.
func ReadRest(file *os.File, head []byte, limit int64) ([]byte, error) {
	tooLarge := &fs.PathError{Op: "read", Path: file.Name(), Err: fmt.Errorf("it is larger than the limit of %d MiB", limit>>20)}
	info, err := file.Stat()
	if err != nil {
		return nil, err
	}
	if info.Size() > limit {
		return nil, tooLarge
	}
	data := bytes.NewBuffer(append(make([]byte, 0, info.Size()+bytes.MinRead), head...))
	if _, err := data.ReadFrom(io.LimitReader(file, limit+1-int64(len(head)))); err != nil {
		return nil, err
	}
	if int64(data.Len()) > limit {
		return nil, tooLarge
	}
	return data.Bytes(), nil
}

// Cause strips the operation and the path from a file system's error, for a caller that words them better.
func Cause(err error) error {
	if wrapper, ok := errors.AsType[*fs.PathError](err); ok {
		return wrapper.Err
	}
	return err
}
