outline:
  support: {title: Actuarial support}
