// Simplified Chinese for what the server says in English.

/**
 * By the API's error code.
 * @type {Record<string, string>}
 */
export const chineseFailures = {
  bad_request: '请求有误',
  bad_input: '内容或文件格式有误',
  unauthorized: '密钥缺失或无效',
  forbidden: '没有权限',
  not_found: '未找到',
  conflict: '名称已被占用，或内容已被他人修改',
  too_large: '超出限制',
  too_many_jobs: '任务过多，请稍后重试',
  unavailable: '数据库暂时不可用，请稍后重试',
  busy: '服务器繁忙，请稍后重试',
  internal: '操作失败',
};

/**
 * The stages of jobs, and the reasons for which an import skips an entry.
 * @type {Record<string, string>}
 */
export const chinesePhrases = {
  Starting: '正在启动',
  Importing: '正在导入',
  Storing: '正在保存',
  Exporting: '正在导出',
  'Reading entries': '正在读取条目',
  Indexing: '正在建立索引',
  'Loading models': '正在加载模型',
  Checking: '正在检查',
  Answering: '正在回答',
  Searching: '正在搜索',
  Undoing: '正在撤销',
  'Working out the changes': '正在计算改动',
  'Reading the history': '正在读取历史',
  Analysing: '正在分析',
  Aligning: '正在对齐',
  Comparing: '正在比较',
  Translating: '正在翻译',
  'Reading the memory': '正在读取记忆库',
  'Splitting into words': '正在分词',
  'Aligning words': '正在对齐词语',
  'Mending links': '正在修正对齐连线',
  Parsing: '正在分析句法',
  'Analysing sentences': '正在分析句子',
  'Aligning chunks': '正在对齐短语',
  'Collecting chunks': '正在收集短语',
  'Finding semantic units': '正在提取句型',
  'Indexing structures': '正在为句子结构建立索引',
  'Indexing examples': '正在为例句建立索引',
  'Learning the language model': '正在学习语言模型',
  'Learning word order': '正在学习语序',
  'Training the networks': '正在训练神经网络',
  'Analysing the tuning pairs': '正在分析调优句对',
  'Tuning, pass {number}': '正在调优，第 {number} 轮',
  'Learning to combine with the engine': '正在学习与引擎结合',
  'Learning to choose among methods': '正在学习选择翻译方法',
  'Storing the model': '正在保存模型',
  'Learning words': '正在学习分词',
  'Learning tags': '正在学习词性标注',
  'Learning heads': '正在学习依存结构',
  'Learning relations': '正在学习依存关系',

  untranslated: '未翻译',
  fuzzy: '模糊译文',
  draft: '未确认的草稿',
  rejected: '已拒绝',
  'no text': '没有文本',
  'one language': '只有一种语言',
  'no gloss': '没有释义',
  conflict: '译文冲突',
  malformed: '格式错误',
};
