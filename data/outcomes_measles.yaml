# Measles in unvaccinated people in a high-income country, at any age. Infants and adults fare worse than this, and children better.
# Chances: the CDC gives one in five admitted and 1 to 3 deaths in 1,000; we read those figures only as others quote them.
# NOT CHECKED against a source: the stay of 4 days. The delay and the spreads are our assumptions.
# We have no figure for intensive care, so all beds count as ward beds.
outcomes:
  admission: 0.2
  death: 0.002
  days_to_admission: {mean: 4, sd: 2}
  days_in_ward: {mean: 4, sd: 3}
