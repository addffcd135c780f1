# Writes statsmodels-answers.json: a made-up table, and what statsmodels finds in it.
import json, pathlib, re
import numpy as np, pandas as pd, scipy.stats, statsmodels, statsmodels.formula.api as smf

random = np.random.default_rng(5)
n = 48
table = pd.DataFrame(dict(
    x=random.normal(20, 4, n).round(1), z=random.normal(0, 1, n).round(2),
    town=random.choice(['Wick', 'Ayr', 'Oban'], n), kind=random.choice(['shop', 'flat'], n),
    lift=random.random(n) < 0.4, year=random.choice([999, 2001, 2010], n),
    day=(np.datetime64('2024-01-01') + random.integers(0, 400, n)).astype(str),
    w=random.uniform(0.2, 3, n).round(1)))
table['y'] = (3 + table.x / 2 + 2 * (table.town == 'Oban') + random.normal(0, 1, n)).round(2)
frame = table.assign(day=table.day.to_numpy(str).astype('datetime64[D]').astype(float))

models = [
    ('x + z + town + kind + lift + C(year) + day', dict(exclude=['w'], categorical=['year'])),
    ('x + town', dict(predictors=['x', 'town'], weights='w')),
    ('x + I(x**2) + I(x**3) + z', dict(predictors=['x', 'z'], powers=dict(x=3))),
    ('x * z * town', dict(predictors=[], interactions=[['x', 'z', 'town']], weights='w')),
    ('x + town * kind', dict(predictors=['x'], interactions=[['town', 'kind']])),
    ('0 + x + z', dict(predictors=['x', 'z'], intercept=False)),
    ('0 + town + kind + x', dict(predictors=['x', 'town', 'kind'], intercept=False)),
]

def ours(name):
    name = re.sub(r'C\((\w+)\)', r'\1', re.sub(r'I\(x \*\* (\d)\)', r'x^\1', name))
    return re.sub(r'\[(?:T\.)?(\w+)\]', r'=\1', name).replace('True', 'true').replace('Inter', 'inter')

answers = []
for formula, options in models:
    w = frame.w if 'weights' in options else np.ones(n)
    found = smf.wls(f'y ~ {formula}', frame, weights=w).fit(method='qr')
    new = found.get_prediction(frame[:1], weights=np.array(w[:1])).summary_frame(alpha=0.1)
    weights = np.arange(len(found.params)) % 3 - 1.0
    test = found.t_test(weights)
    names = [ours(name) for name in found.params.index]
    answers.append(dict(
        formula=formula, options=options,
        terms=dict(zip(names, np.c_[found.params, found.bse, found.tvalues, found.pvalues].tolist())),
        statistics=dict(df=found.df_resid, sigma=found.scale**0.5, rSquared=found.rsquared,
                        adjustedRSquared=found.rsquared_adj, f=found.fvalue, fP=found.f_pvalue),
        residuals=list(found.resid[:3]), predictions=new.to_dict('list'),
        contrast=dict(weights=dict(zip(names, weights)),
                      found=np.r_[test.effect, test.sd[0], test.pvalue, test.conf_int()[0]].tolist())))

tails = dict(
    t=[[t, df, 2 * scipy.stats.t.sf(t, df)] for t, df in [(1e-7, 9), (2, 1), (40, 30), (1e9, 3), (30, 1e6)]],
    f=[[f, a, b, scipy.stats.f.sf(f, a, b)] for f, a, b in [(0.3, 4, 9), (900, 12, 200), (1.2, 5000, 1e5)]],
    critical=[[p, df, scipy.stats.t.isf((1 - p) / 2, df)] for p, df in [(0.95, 1), (0.5, 40), (1 - 1e-15, 1e6)]])
about = f'statsmodels {statsmodels.__version__}, SciPy {scipy.__version__}'
everything = dict(about=about, table=table.to_dict('list'), answers=answers, tails=tails)
pathlib.Path(__file__).with_suffix('.json').write_text(json.dumps(everything) + '\n')
