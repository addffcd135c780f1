# The build of CMakeLists.txt, for machines without CMake.
{
  'variables': {
    'flags': [
      '-std=c++17', '-O3', '-ffp-contract=off', '-fvisibility=hidden', '-Wall', '-Wextra', '-Wno-psabi',
      '<!@(node -p "process.env.GINV_WERROR ? \'-Werror\' : \'\'")',
      '<!@(node -p "require(\'./scripts/libraries\').compilerFlags().join(\' \')")',
    ],
  },
  'targets': [
    {
      'target_name': 'ginv',
      'sources': [
        '<!@(node -p "fs.readdirSync(\'native\', { recursive: true }).filter((f) => f.endsWith(\'.cpp\')).map((f) => \'native/\' + f).join(\' \')")',
      ],
      'include_dirs': ['native', '<!(node -p "require(\'node-addon-api\').include_dir")'],
      'defines': ['NAPI_VERSION=8', 'NAPI_CPP_EXCEPTIONS', 'NODE_API_SWALLOW_UNTHROWABLE_EXCEPTIONS'],
      'libraries': ['<!@(node -p "require(\'./scripts/libraries\').linkerFlags().join(\' \')")'],
      'cflags_cc!': ['-fno-exceptions', '-fno-rtti'],
      'cflags_cc': ['<@(flags)'],
      'xcode_settings': {
        'GCC_ENABLE_CPP_EXCEPTIONS': 'YES',
        'GCC_ENABLE_CPP_RTTI': 'YES',
        'OTHER_CPLUSPLUSFLAGS': ['<@(flags)'],
      },
    },
  ],
}
