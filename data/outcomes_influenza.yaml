# Seasonal influenza.
# Chances: the CDC's final burden estimates for the United States in 2018-19, which are per case with symptoms, times 2/3.
# NOT CHECKED against a source: that two in three infections give symptoms (Carrat et al. 2008), the stay of 4 days, and the 15% in
# intensive care. The other delays, and all spreads, are our assumptions.
outcomes:
  of: infections
  ages: [0, 5, 18, 50, 65]
  admission: [0.004667, 0.0018, 0.003733, 0.007067, 0.0606]
  icu: 0.15
  death: [0.000048, 0.000016, 0.000107, 0.000407, 0.006333]
  days_to_admission: {mean: 3, sd: 2}
  days_in_ward: {mean: 4, sd: 3}
  days_to_icu: {mean: 1, sd: 1}
  days_in_icu: {mean: 4, sd: 3}
