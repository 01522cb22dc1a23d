"""The bare model in Python, one text per call. Reads {"texts": [...]} and, for `cosine`, {"vectors": [...]}.

floor.py seconds WEIGHTS TOKENIZER FILE   how long the texts take, with one process per core
floor.py cosine WEIGHTS TOKENIZER FILE    the median cosine between the vectors and those of these weights
"""
import json
import multiprocessing
import os
import sys
import time

import numpy
import onnxruntime
from tokenizers import Tokenizer

measure, weights, vocabulary, path = sys.argv[1:]
with open(path, encoding="utf-8") as file:
    given = json.load(file)


def load():
    tokenizer = Tokenizer.from_file(vocabulary)
    tokenizer.no_padding()
    tokenizer.enable_truncation(256)
    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = options.inter_op_num_threads = 1
    session = onnxruntime.InferenceSession(weights, options)

    def embed(text):
        ids = numpy.array([tokenizer.encode(text).ids], dtype=numpy.int64)
        feeds = {"input_ids": ids, "attention_mask": numpy.ones_like(ids), "token_type_ids": numpy.zeros_like(ids)}
        mean = session.run(None, feeds)[0][0].mean(axis=0)
        return mean / numpy.linalg.norm(mean)

    return embed


def time_share(texts):
    embed = load()
    started = time.perf_counter()
    for text in texts:
        embed(text)
    return time.perf_counter() - started


if __name__ == "__main__" and measure == "seconds":
    cores = len(os.sched_getaffinity(0))
    with multiprocessing.Pool(cores) as pool:
        # The mean, since perfectly balanced work would finish on every core at once.
        print(numpy.mean(pool.map(time_share, [given["texts"][core::cores] for core in range(cores)], 1)))
elif __name__ == "__main__":
    embed = load()
    print(numpy.median([embed(text) @ vector for text, vector in zip(given["texts"], given["vectors"])]))
