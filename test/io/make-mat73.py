"""Makes the MAT 7.3 files of mat73.test.ts in the current folder, laid out as MATLAB does."""
import contextlib
import itertools
import os
import zlib

import h5py
import numpy as np
import scipy.sparse

counter = itertools.count()


@contextlib.contextmanager
def mat_file(name):
    with h5py.File(name, 'w', userblock_size=512) as file:
        yield file
    with open(name, 'r+b') as file:
        file.write(b'MATLAB 7.3 MAT-file'.ljust(124) + b'\0\2IM')


def classed(node, kind, **attributes):
    node.attrs['MATLAB_class'] = np.bytes_(kind)
    node.attrs.update(attributes)
    return node


def full(group, name, value, kind='double', dtype='f8', **options):
    data = np.atleast_2d(np.asarray(value, dtype)).T
    return classed(group.create_dataset(name, data=data, **options), kind)


def empty(group, name, shape, kind='double'):
    dataset = group.create_dataset(name, data=np.array(shape, 'u8'))
    return classed(dataset, kind, MATLAB_empty=np.uint8(1))


def text(group, name, *rows):
    return full(group, name, [[ord(c) for c in row] for row in rows], 'char', 'u2')


def sparse(group, name, value, kind='double', dtype='f8'):
    A = scipy.sparse.csc_matrix(value)
    node = classed(group.create_group(name), kind, MATLAB_sparse=np.uint64(A.shape[0]))
    node['jc'] = A.indptr.astype('u8')
    if A.nnz:
        node['ir'], node['data'] = A.indices.astype('u8'), A.data.astype(dtype)


def references(group, name, rows):
    refs = group.file.require_group('#refs#')

    def refer(value):
        if value is None:
            return (refs['a'] if 'a' in refs else empty(refs, 'a', [0, 0], 'canonical empty')).ref
        return (text if isinstance(value, str) else full)(refs, f'r{next(counter)}', value).ref

    data = np.array([[refer(value) for value in row] for row in rows], h5py.ref_dtype)
    return group.create_dataset(name, data=data.T)


def struct(group, name):
    return classed(group.create_group(name), 'struct')


ROWS = [[1, 0, 3], [0, 5, 6]]

with mat_file('kinds.mat') as f:
    full(f, 'double', ROWS)
    full(f, 'big_endian', ROWS, dtype='>f8')
    full(f, 'packed', ROWS, chunks=(2, 2), compression='gzip', shuffle=True, fletcher32=True)
    for kind in 'single int8 uint8 int16 uint16 int32 uint32 int64 uint64'.split():
        full(f, kind, ROWS, kind, kind)
    full(f, 'logical', np.sign(ROWS), 'logical', 'u1')
    sparse(f, 'sparse', ROWS)
    sparse(f, 'logical_sparse', np.sign(ROWS), 'logical', 'u1')
    sparse(f, 'zero', np.zeros((2, 3)))
    empty(f, 'empty', [0, 3])
    for kind, part in dict(double='f8', single='>f4', int16='i2').items():
        parts = [[(value, -2 * value) for value in row] for row in ROWS]
        full(f, 'complex_' + kind, parts, kind, [('real', part), ('imag', part)], chunks=(2, 1))
    sparse(f, 'complex_sparse', ROWS, dtype=[('real', 'f8'), ('imag', 'f8')])
    full(f, 'compound', [(1, 2)], dtype=[('imag', 'f8'), ('real', 'f8')])
    full(f, 'cube', np.ones((2, 2, 2)))
    full(f, 'infinite', [1, np.inf])
    full(f, 'table', [1, 2], 'table', 'u4')
    problem = struct(f, 'Problem')
    sparse(problem, 'A', ROWS)
    full(problem, 'b', [[7], [8]])
    text(problem, 'name', 'naïve')
    text(problem, 'notes', 'ab', 'cd')
    full(struct(problem, 'aux'), 'c', 9)
    classed(references(f, 'cells', [[1, 'two', None], [None, 5, 6]]), 'cell')
    people = struct(f, 'structs')
    references(people, 'id', [[1, 2]])
    references(people, 'name', [['a', 'b']])

with mat_file('long.mat') as f:
    full(f, 'A', np.arange(3e6).reshape(3000, 1000).T, chunks=(7, 300))

with mat_file('small.mat') as f:
    full(f, 'A', ROWS, chunks=(3, 2), compression='gzip')

with mat_file('hollow.mat') as f:
    classed(f.create_dataset('A', (40000, 40000), 'f8', chunks=(100, 100)), 'double')
    classed(f.create_dataset('crumbs', (3000, 3000), 'u1', chunks=(1, 1)), 'uint8')
    empty(f, 'tall', [2**31, 0])

with mat_file('bomb.mat') as f:
    A = classed(f.create_dataset('A', (99, 99), 'f8', chunks=(99, 99), compression='gzip'), 'double')
    packer = zlib.compressobj()
    block = [packer.compress(bytes(2**22)) + packer.flush(zlib.Z_FULL_FLUSH) for _ in range(2)]
    A.id.write_direct_chunk((0, 0), block[0] + block[1] * 400)

with mat_file('cycle.mat') as f:
    loop = struct(f, 's')
    loop['again'] = loop

np.array([1.0, 2.0]).tofile('secret.bin')
with mat_file('outside.mat') as f:
    secret = [(os.path.abspath('secret.bin'), 0, 16)]
    classed(f.create_dataset('A', (1, 2), 'f8', external=secret), 'double')

with mat_file('virtual.mat') as f:
    layout = h5py.VirtualLayout((1, 2), 'f8')
    layout[:] = h5py.VirtualSource('elsewhere.h5', 'A', shape=(1, 2))
    classed(f.create_virtual_dataset('A', layout), 'double')

with h5py.File('plain.h5', 'w') as f:
    f['A'] = ROWS
