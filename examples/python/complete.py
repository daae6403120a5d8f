"""Builds a dictionary with weights, saves it, and completes and corrects words with it."""

import minlex

minlex.build({"car": 50, "card": 20, "care": 90, "žena": 7}, weights=True).save("counts.dawg")

words = minlex.Dictionary("counts.dawg")
print(len(words), "žena" in words)
for word, weight in words.complete("car", limit=2):
    print(word, weight)
print(words.suggest("Zena")[0])
