<map version="freeplane 1.7.0">
<attribute_registry SHOW_ATTRIBUTES="selected">
<attribute_name NAME="Value" VISIBLE="true"/>
<attribute_name NAME="Weight" VISIBLE="true"/>
</attribute_registry>
<node TEXT="my_model" ID="ID_1142828061" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#9db8d6" STYLE="bubble" MIN_WIDTH="146.0 pt" MAX_WIDTH="146.0 pt" VGAP_QUANTITY="20.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="PEON model" VALUE="yes"/>
<hook NAME="MapStyle">
<properties show_icon_for_attributes="false" show_note_icons="false"/>
</hook>
<font SIZE="13" BOLD="true" ITALIC="false"/>
<node TEXT="# Click a blue node to open it.&#xa;Arrows join whole blocks.&#xa;Rename, add and delete nodes,&#xa;then press Ctrl+S.&#xa;Point at a node for its note.&#xa;A node that starts with # is a comment." ID="ID_1022811556" FOLDED="false" POSITION="right" COLOR="#555555" BACKGROUND_COLOR="#fdf9e3" STYLE="fork" MIN_WIDTH="212.0 pt" MAX_WIDTH="264.0 pt" HGAP_QUANTITY="158.0 pt">
<font SIZE="9" BOLD="false" ITALIC="true"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
</node>
<node TEXT="environment" ID="ID_1176952354" FOLDED="false" POSITION="left" COLOR="#1a1a1a" BACKGROUND_COLOR="#dfe3e8" STYLE="bubble" MIN_WIDTH="112.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt" VGAP_QUANTITY="20.0 pt">
<richcontent TYPE="NOTE"><html><head></head><body><p>A node with grandchildren is a branch. It groups classifications.</p></body></html></richcontent>
<font SIZE="11" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<node TEXT="light" ID="ID_1796889847" FOLDED="true" COLOR="#1a1a1a" BACKGROUND_COLOR="#cfe5f7" STYLE="bubble" MIN_WIDTH="162.0 pt" MAX_WIDTH="214.0 pt" HGAP_QUANTITY="80.0 pt" VGAP_QUANTITY="4.0 pt">
<attribute_layout NAME_WIDTH="112.0 pt" VALUE_WIDTH="86.0 pt"/>
<attribute NAME="Marginal Distribution" VALUE="55%, 10%, 35%"/>
<arrowlink DESTINATION="ID_1432364592" STARTARROW="NONE" ENDARROW="DEFAULT" MIDDLE_LABEL="{night} =&gt;&#xa;not {dense}" SHAPE="CUBIC_CURVE" COLOR="#005a9c" WIDTH="1" FONT_SIZE="8" STARTINCLINATION="-73;-19;" ENDINCLINATION="-73;-19;"/>
<richcontent TYPE="NOTE"><html><head></head><body><p>A node whose children are all leaves is a classification. Each test case has exactly one of its classes.</p><p>Marginal Distribution gives their shares, from top to bottom. Without it they are equally likely.</p></body></html></richcontent>
<font SIZE="10" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<node TEXT="day" ID="ID_1852478864" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="48.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt">
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
</node>
<node TEXT="dusk" ID="ID_424183574" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="54.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt">
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
</node>
<node TEXT="night" ID="ID_299503511" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="55.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt">
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
</node>
</node>
<node TEXT="traffic" ID="ID_1432364592" FOLDED="true" COLOR="#1a1a1a" BACKGROUND_COLOR="#cfe5f7" STYLE="bubble" MIN_WIDTH="162.0 pt" MAX_WIDTH="214.0 pt" HGAP_QUANTITY="80.0 pt" VGAP_QUANTITY="4.0 pt">
<arrowlink DESTINATION="ID_254213878" STARTARROW="NONE" ENDARROW="DEFAULT" MIDDLE_LABEL="-linear, noise=0.5" SHAPE="CUBIC_CURVE" COLOR="#005a9c" WIDTH="1" FONT_SIZE="8" STARTINCLINATION="-140;-19;" ENDINCLINATION="-400;93;"/>
<richcontent TYPE="NOTE"><html><head></head><body><p>A Weight on each class is another way to give the shares.</p><p>An arrow makes its target depend on its source. This one is a rule. To draw one, select the source, then the target, and press Ctrl+L.</p></body></html></richcontent>
<font SIZE="10" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<node TEXT="sparse" ID="ID_679718329" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Weight" VALUE="5" OBJECT="org.freeplane.features.format.FormattedNumber|5"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="dense" ID="ID_1723196521" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Weight" VALUE="2" OBJECT="org.freeplane.features.format.FormattedNumber|2"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
</node>
</node>
<node TEXT="vehicle" ID="ID_461431942" FOLDED="false" POSITION="right" COLOR="#1a1a1a" BACKGROUND_COLOR="#dfe3e8" STYLE="bubble" MIN_WIDTH="78.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt" VGAP_QUANTITY="20.0 pt">
<font SIZE="11" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<node TEXT="speed" ID="ID_254213878" FOLDED="true" COLOR="#1a1a1a" BACKGROUND_COLOR="#cfe5f7" STYLE="bubble" MIN_WIDTH="162.0 pt" MAX_WIDTH="214.0 pt" HGAP_QUANTITY="114.0 pt" VGAP_QUANTITY="4.0 pt">
<attribute_layout NAME_WIDTH="112.0 pt" VALUE_WIDTH="98.0 pt"/>
<attribute NAME="Marginal Distribution" VALUE="normal(mean=60, sd=20)"/>
<richcontent TYPE="NOTE"><html><head></head><body><p>With a Value on each class, a family such as normal or weibull gives the shares, and test cases get concrete values.</p><p>linear on an arrow means: the further down the source's class, the further down the target's. -linear is the opposite. noise runs from 0 (as strict as can be) to 1 (no dependency).</p></body></html></richcontent>
<font SIZE="10" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<node TEXT="slow" ID="ID_889680349" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="[0, 30] km/h"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="medium" ID="ID_1329443255" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="172.0 pt" MAX_WIDTH="224.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="75.0 pt"/>
<attribute NAME="Value" VALUE="[30, 70] km/h"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="fast" ID="ID_627460548" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="178.0 pt" MAX_WIDTH="230.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="81.0 pt"/>
<attribute NAME="Value" VALUE="[70, 130] km/h"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
</node>
</node>
</node>
</map>
